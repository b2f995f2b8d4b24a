"""Make the stubs with which an editor knows the library. They hold only what is public.

The build hook puts them in the package. In a checkout, `make` runs this to keep them current.
"""

import ast
import copy
import shutil
import sysconfig
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from textwrap import indent

from lcdtool.build.api import Definition, Function, Library

# In site-packages. A .pth file puts it last on the path, so any other module of the same name wins.
FOLDER = "lcdtool.stubs"
_TYPES = "lcd._types"  # for what annotations need, and a program cannot import
_DISPLAY = """\
\"""The display.py that `lcdtool deploy` writes. With a copy in your project, that is used.\"""

from {module} import {name}

lcd: {name}
"""
_SOURCE = """\
# basedpyright calls a stub with no source an error. An interpreter is sent on past this file.
import sys as _sys

_sys.path[:] = [_path for _path in _sys.path if not str(_path).endswith({folder!r})]
del _sys.modules[__name__]
__import__(__name__)
"""


def write(folder: Path, library: Library) -> None:
    """The stub of `framebuf` is the build hook's to add."""
    files = {"framebuf.py": _SOURCE.format(folder=FOLDER)}
    for module, text in Stubs(library).texts().items():
        path = "lcd/__init__" if module == "lcd" else module.replace(".", "/")
        files[f"{path}.py"] = "" if "." in module else files["framebuf.py"]
        files[f"{path}.pyi".replace("lcd/", "lcd-stubs/")] = text
    for package in "lcd", "lcd-stubs":
        shutil.rmtree(folder / package, ignore_errors=True)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


class Stubs:
    """One stub for each public module. A class has its inherited members written out in it."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._classes = [d for d in library.places if isinstance(d.node, ast.ClassDef)]
        self._imports: dict[str, set[str]] = {name: set() for name in (*library.modules, _TYPES)}
        self._types: dict[str, str] = {}  # the text of each name in _TYPES
        self._named: dict[object, str] = {}  # and what each was made for

    def texts(self) -> dict[str, str]:
        library = self._library
        bodies = {
            module: [self._entry(module, found) for found in names.values()]
            for module, names in library.modules.items()
        }
        extras = [name for name in library.modules if name.startswith("lcd.")]
        bodies["lcd"] += [f"from . import {name[4:]} as {name[4:]}" for name in extras]
        if starred := library.find("lcd", "__all__"):
            bodies["lcd"].append(ast.unparse(starred.node))
        displays = [library.modules["lcd"][name] for name in ("CharLCD", "GraphicLCD")]
        texts = {"display": _DISPLAY.format(module=_TYPES, name=self._either("display", displays))}
        bodies[_TYPES] = list(self._types.values())
        for module, body in bodies.items():
            doc = ast.get_docstring(library.trees[module]) if module != _TYPES else ""
            imports = "\n".join(sorted({"from typing import Any", *self._imports[module]}))
            texts[module] = "\n\n".join(filter(None, [_quoted(doc or ""), imports, *body])) + "\n"
        return texts

    def _entry(self, stub: str, found: Definition) -> str:
        if (place := self._library.places[found]) != stub:
            return f"from {place} import {found.name} as {found.name}"
        if isinstance(found.node, ast.ClassDef):
            return self._class(stub, found, found.name)
        return self._member(stub, found)

    def _class(self, stub: str, cls: Definition, name: str) -> str:
        library = self._library
        members = library.all_members(cls) if cls.typing_only else library.members(cls)
        assert isinstance(cls.node, ast.ClassDef)
        # A board's IOBase only marks a stream; the host's has methods that the board lacks.
        bases = [
            self._use(stub, base)
            for base in library.lineage(cls)[1:]
            if base in library.places or isinstance(base.node, ast.ImportFrom)
            if base.name != "IOBase"
        ]
        if cls.typing_only:  # a TypedDict's bases count, since each has its own `total`
            bases = [self._type(stub, cls.module, base) for base in cls.node.bases]
        bases += map(ast.unparse, cls.node.keywords)
        body = [self._member(stub, member) for member in members.values()]
        return _class_text(name, bases, cls.doc, body)

    def _member(self, stub: str, member: Definition) -> str:
        node = member.node
        if isinstance(node, ast.Assign):
            return f"{member.name} = {self._library.spelling(member.module, node.value)}"
        if isinstance(node, ast.AnnAssign):
            return self._attribute(stub, [member])
        return "\n".join(self._function(stub, member, node) for node in member.nodes)

    def _function(self, stub: str, member: Definition, node: ast.stmt) -> str:
        assert isinstance(node, Function)
        node = copy.deepcopy(node)

        def typed(annotation: ast.expr | None) -> ast.expr | None:
            return annotation and ast.Name(self._type(stub, member.module, annotation))

        def spelled(default: ast.expr) -> ast.expr:
            return ast.Name(self._library.spelling(member.module, default))

        for parameter in ast.walk(node.args):
            if isinstance(parameter, ast.arg):
                parameter.annotation = typed(parameter.annotation)
        node.args.defaults = [spelled(default) for default in node.args.defaults]
        node.args.kw_defaults = [default and spelled(default) for default in node.args.kw_defaults]
        node.returns = typed(node.returns)
        node.decorator_list = [typed(decorator) or decorator for decorator in node.decorator_list]
        node.body = [ast.Pass()]
        head = ast.unparse(node).removesuffix("pass").rstrip()
        return f"{head}\n{indent(_quoted(member.doc) or '...', '    ')}"

    def _attribute(self, stub: str, alike: list[Definition]) -> str:
        """One attribute, as one class or several have it."""
        kinds = []
        for member in alike:
            assert isinstance(member.node, ast.AnnAssign)
            kinds.append(self._type(stub, member.module, member.node.annotation))
        parts = list(dict.fromkeys(" | ".join(kinds).split(" | ")))
        classes = [cls for cls in self._classes if cls.name in parts]
        if len(classes) == len(parts) > 1:
            kinds = [self._import(stub, _TYPES, self._either(alike[0].name, classes))]
        kind = " | ".join(dict.fromkeys(kinds))
        return f"{alike[0].name}: {kind}\n{_quoted(alike[0].doc)}".strip()

    def _either(self, role: str, classes: list[Definition]) -> str:
        """A class with the members of all these. With a union, only what they share would pass."""
        if tuple(classes) in self._named:
            return self._named[tuple(classes)]
        name = self._reserve(tuple(classes), f"Any{role.title()}")
        members: dict[str, dict[str, Definition]] = {}
        for cls in classes:
            for member in self._library.members(cls).values():
                members.setdefault(member.name, {})[cls.name] = member
        body = [self._merged(alike) for key, alike in members.items() if key != "__init__"]
        inherited = {base for cls in classes for base in self._library.lineage(cls)[1:]}
        bases = [self._use(_TYPES, cls) for cls in classes if cls not in inherited]
        doc = f"One of {', '.join(cls.name for cls in classes)}: only the board knows which."
        self._types[name] = _class_text(name, bases, doc, body)
        return name

    def _merged(self, by_class: dict[str, Definition]) -> str:
        alike = list(by_class.values())
        if len({member.doc for member in alike}) > 1:  # an editor shows the docstring of only one
            doc = "\n\n".join(f"{name}: {member.doc}" for name, member in by_class.items())
            alike = [replace(member, doc=doc) for member in alike]
        if all(isinstance(member.node, ast.AnnAssign) for member in alike):
            return self._attribute(_TYPES, alike)
        forms = list(dict.fromkeys(self._member(_TYPES, member) for member in alike))
        if len(forms) == 1:
            return forms[0]
        self._import(_TYPES, "typing", "overload")
        return "\n".join(f"@overload\n{form}" for form in forms)

    def _type(self, stub: str, module: str, node: ast.expr) -> str:
        """An annotation of `module`, in names that `stub` has."""
        match node:
            case ast.Constant(value=str(quoted)):
                return self._type(stub, module, ast.parse(quoted, mode="eval").body)
            case ast.Name(id=name) if found := self._library.find(module, name):
                return self._use(stub, found)
            case ast.BinOp(left=left, right=right):
                return f"{self._type(stub, module, left)} | {self._type(stub, module, right)}"
            case ast.Subscript(value=generic, slice=inner):
                origin = self._type(stub, module, generic)
                literal = origin == "Literal"
                items = ast.unparse(inner) if literal else self._type(stub, module, inner)
                return f"{origin}[{items}]"
            case ast.Tuple(elts=items) | ast.List(elts=items):
                listed = ", ".join(self._type(stub, module, item) for item in items)
                return f"[{listed}]" if isinstance(node, ast.List) else listed or "()"
        return ast.unparse(node)

    def _use(self, stub: str, found: Definition) -> str:
        """What is to stand for a name in an annotation."""
        library, node = self._library, found.node
        if found in library.places:
            return self._import(stub, library.places[found], found.name)
        if isinstance(node, ast.ImportFrom) and node.module == "io":
            return "Any"  # MicroPython's stubs give its files no base in common
        if isinstance(node, ast.ImportFrom):
            return self._import(stub, str(node.module), node.names[0].name)
        if isinstance(node, ast.Assign) and not isinstance(node.value, ast.Call):  # an alias
            return self._type(stub, found.module, node.value)
        if instead := self._instead(found):
            return " | ".join(self._use(stub, other) for other in instead)
        if found not in self._named:
            name = self._reserve(found, found.name)
            if isinstance(node, ast.ClassDef):
                self._types[name] = self._class(_TYPES, found, name)
            else:
                self._import(_TYPES, "typing", "TypeVar")
                self._types[name] = f"{name} = TypeVar({name!r})"
        return self._import(stub, _TYPES, self._named[found])

    def _instead(self, cls: Definition) -> list[Definition]:
        """The classes that a program gives where the source names one that is not public."""
        library = self._library
        bases = library.lineage(cls)[1:]
        kinds = {base.name for base in bases}
        if "Protocol" in kinds:
            needed = library.all_members(cls).keys()
            fitting = [c for c in self._classes if needed <= self._names_in(c)]
            # If all that it needs is public, a program's own class will do as well.
            return fitting if all(needed - library.members(c).keys() for c in fitting) else []
        if cls.typing_only and "TypedDict" not in kinds:  # no object is of this class
            return bases[:1]
        return [other for other in self._classes if cls in library.lineage(other)]

    def _names_in(self, cls: Definition) -> set[str]:
        """Its members, and the attributes that it sets without declaring them."""
        return set(self._library.all_members(cls)) | {
            node.attr
            for owner in self._library.lineage(cls)
            for node in ast.walk(owner.node)
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if ast.unparse(node.value) == "self"
        }

    def _reserve(self, key: object, name: str) -> str:
        while name in self._named.values() or name in (cls.name for cls in self._classes):
            name += "_"
        self._named[key] = name
        return name

    def _import(self, stub: str, module: str, name: str) -> str:
        if module != stub and name not in self._library.modules.get(stub, ()):
            self._imports[stub].add(f"from {module} import {name}")
        return name


def _class_text(name: str, bases: list[str], doc: str, body: Iterable[str]) -> str:
    text = "\n".join(filter(None, [_quoted(doc), *body])) or "..."
    return f"class {name}({', '.join(bases)}):\n{indent(text, '    ')}"


def _quoted(doc: str) -> str:
    escaped = doc.replace("\\", "\\\\").replace('"""', r"\"\"\"")
    return doc and '"""' + escaped + ("\n" if "\n" in doc or doc[-1] == '"' else "") + '"""'


if __name__ == "__main__":
    write(Path(sysconfig.get_path("purelib"), FOLDER), Library())
