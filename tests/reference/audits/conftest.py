from tests.certify.inputs.conftest import command, notices, read, saved

__all__ = ["command", "notices", "read", "saved"]
