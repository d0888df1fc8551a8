"""Write docs/reference.md from the docstrings of what `import lungpress` offers: python -m tools.reference"""

import ast
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs/reference.md"
INTRODUCTION = """# Python reference

<!-- Written by `make manual` from the docstrings. -->

These are the names of `import lungpress`, and the types that they return. Later releases keep them.
The modules under `lungpress` may change."""

Definition = ast.FunctionDef | ast.ClassDef


def reference() -> str:
    return "\n\n".join([INTRODUCTION, *(part for each in _public() for part in _entry(each))]) + "\n"


def _module(name: str) -> ast.Module:
    path = ROOT / "src" / name.replace(".", "/")
    return ast.parse((path / "__init__.py" if path.is_dir() else path.with_suffix(".py")).read_text("utf-8"))


def _names(module: str) -> dict[str, tuple[str, Definition | None]]:
    """What a module defines or imports from the package, with the module that it is from."""
    tree = _module(module)
    names = {node.name: (module, node) for node in tree.body if isinstance(node, Definition)}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("lungpress"):
            names |= {alias.name: (node.module, None) for alias in node.names}
    return names


def _find(module: str, name: str) -> tuple[str, Definition] | None:
    home, node = _names(module).get(name, (None, None))
    return (home, node) if node else home and _find(home, name)


def _public() -> Iterator[Definition]:
    """The package's functions and re-exports, then every class that one of those returns or holds."""
    tree = _module("lungpress")
    names = [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
    names += [
        node.name for node in ast.walk(tree) if isinstance(node, ast.alias) and node.asname == node.name
    ]
    queue, seen = [_find("lungpress", name) for name in [*names, "LungpressError"]], set()
    for module, node in queue:
        if node.name not in seen:
            seen.add(node.name)
            yield node
            types = [each.returns for each in (node, *_methods(node)) if isinstance(each, ast.FunctionDef)]
            types += [field.annotation for field in _fields(node)]
            used = (
                each.id for kind in types if kind for each in ast.walk(kind) if isinstance(each, ast.Name)
            )
            queue += filter(None, (_find(module, name) for name in used))


def _methods(node: Definition) -> list[ast.FunctionDef]:
    members = node.body if isinstance(node, ast.ClassDef) else []
    return [each for each in members if isinstance(each, ast.FunctionDef) and each.name[0] != "_"]


def _fields(node: Definition) -> list[ast.AnnAssign]:
    members = node.body if isinstance(node, ast.ClassDef) else []
    return [each for each in members if isinstance(each, ast.AnnAssign) and each.target.id[0] != "_"]


def _signature(name: str, function: ast.FunctionDef) -> str:
    returns = ast.unparse(function.returns)
    if any(ast.unparse(each) == "property" for each in function.decorator_list):
        return f"{name}: {returns}"
    for argument in ast.walk(function.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    arguments = ast.unparse(function.args).removeprefix("self").removeprefix(", ")
    return f"{name}({arguments})" + f" -> {returns}" * (returns != "None")


def _entry(node: Definition) -> Iterator[str]:
    yield f"## {node.name}"
    calls = [node, *(each for each in node.body if getattr(each, "name", "") == "__init__")]
    if isinstance(calls[-1], ast.FunctionDef) and node.name != "TrainedModel":  # which is only returned
        yield f"`{_signature(f'lungpress.{node.name}', calls[-1])}`"
    yield from filter(None, map(ast.get_docstring, calls))
    if fields := _fields(node):
        yield "\n".join(f"- `{each.target.id}: {ast.unparse(each.annotation)}`" for each in fields)
    for method in _methods(node):
        yield f"`{_signature(f'.{method.name}', method)}`"
        yield from filter(None, [ast.get_docstring(method)])


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
