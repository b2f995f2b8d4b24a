"""The board's filesystem: a folder of the host, mounted at `/`. Runs on MicroPython."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_vfs: "Any" = __import__("vfs")


def mount(folder: str, libraries: list[str]) -> None:
    """Imports go through the filesystem too, so `libraries` can still be read where they are."""
    flash = _Flash(folder, libraries)
    _vfs.umount("/")
    _vfs.mount(flash, "/")
    __import__("os").chdir("/")


class _Flash:
    def __init__(self, folder: str, libraries: list[str]) -> None:
        self._host = _vfs.VfsPosix()
        self._folder = folder
        self._libraries = [library + "/" for library in libraries]
        self._cwd = "/"

    def mount(self, readonly: bool, mkfs: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def getcwd(self) -> str:
        return self._cwd

    def chdir(self, path: str) -> None:
        self._host.chdir(self._inside(path))
        self._cwd = self._absolute(path)

    def open(self, path: str, mode: str) -> object:
        writing = mode.strip("rbt")
        return self._host.open(self._inside(path) if writing else self._readable(path), mode)

    def stat(self, path: str) -> object:
        return self._host.stat(self._readable(path))

    def rename(self, old: str, new: str) -> None:
        self._host.rename(self._inside(old), self._inside(new))

    def ilistdir(self, path: str) -> object:
        return self._host.ilistdir(self._inside(path))

    def mkdir(self, path: str) -> None:
        self._host.mkdir(self._inside(path))

    def remove(self, path: str) -> None:
        self._host.remove(self._inside(path))

    def rmdir(self, path: str) -> None:
        self._host.rmdir(self._inside(path))

    def statvfs(self, path: str) -> object:
        return self._host.statvfs(self._inside(path))

    def _absolute(self, path: str) -> str:
        parts: list[str] = []
        for part in (path if path.startswith("/") else self._cwd + "/" + path).split("/"):
            if part == "..":
                parts = parts[:-1]
            elif part not in ("", "."):
                parts.append(part)
        return "/" + "/".join(parts)

    def _inside(self, path: str) -> str:
        return self._folder + self._absolute(path)

    def _readable(self, path: str) -> str:
        for library in self._libraries:
            if path.startswith(library) and ".." not in path[len(library) :].split("/"):
                return path
        return self._inside(path)
