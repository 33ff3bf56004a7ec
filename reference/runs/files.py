"""Write files whole or not at all."""

import os
import shutil
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from certify.errors import InputError


def require_writable(outputs: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    """Raise InputError if an output is a folder, has no folder, or is an input or another output.

    A command calls it before its work, so as not to fail at the end or destroy a file.
    """
    sources = ["/dev/stdin" if path == "-" else path for path in inputs if path]
    taken = {os.path.realpath(path) for path in sources if os.path.isfile(path)}
    for path in outputs:
        if path is None or _is_device(path):
            continue
        real = path if path == "-" else os.path.realpath(path)
        if real in taken:
            raise InputError(f"cannot write {path}: this command already reads or writes it")
        if os.path.isdir(real) or path.endswith(os.sep):
            raise InputError(f"cannot write {path}: it is a folder")
        if not os.path.isdir(os.path.dirname(real) or "."):
            raise InputError(f"cannot write {path}: its folder does not exist")
        taken.add(real)


def write_all(contents: Mapping[str, bytes | Iterable[bytes]]) -> None:
    """Write each file beside its target, and move them into place only once all are complete."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            pieces = [data] if isinstance(data, bytes) else data
            try:
                if path == "-":  # sys.stdout.buffer may be unbuffered, and then write only a part
                    with open(sys.stdout.fileno(), "wb", closefd=False) as file:
                        file.writelines(pieces)
                    continue
                if _is_device(path):
                    with open(path, "ab") as file:
                        file.writelines(pieces)
                    continue
                target = Path(os.path.realpath(path))
                drafts[target] = target.with_name(f".arbcolor-{os.urandom(6).hex()}")
                with drafts[target].open("xb") as file:
                    file.writelines(pieces)
                    file.flush()
                    os.fsync(file.fileno())
                if target.exists():
                    shutil.copymode(target, drafts[target])
            except BrokenPipeError:
                raise
            except OSError as error:
                raise InputError(f"cannot write {path}: {error.strerror}") from None
        for target, draft in drafts.items():
            draft.replace(target)
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()


def _is_device(path: str) -> bool:
    """Whether the path is a stream such as /dev/null or a pipe, which must never be replaced."""
    if path.startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/")):  # even if sent to a file
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
