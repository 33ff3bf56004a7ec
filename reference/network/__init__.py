"""What runs per-vertex rules. It alone moves values between vertices, and counts rounds."""
