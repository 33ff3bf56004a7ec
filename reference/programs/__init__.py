"""Users' vertex programs, in the LOCAL model."""
