"""Show that the tests can fail: `python tests/mutation/run.py [--each N] [--seed S] [PREFIX ...]`.

It flips one sign, comparison or factor at a time in a copy of the source, runs the tests that belong to that file, and
lists the changes that no test noticed. The checkout is never touched.
"""

import argparse
import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
FOLDERS = ("core", "plugins", "catalog", "reports")
VERDICT_TESTS = ("core/results", "core/engine", "core/cli")
VEHICLE_TESTS = ("plugins/axles", "plugins/traction", "plugins/stability")

TARGETS = {
    **dict.fromkeys(("core/results/records.py", "core/results/result.py", "core/config/parameters.py"), VERDICT_TESTS),
    "core/engine": (*VERDICT_TESTS, "core/host"),
    "core/mechanics": ("core/mechanics", "plugins/axles"),
    **dict.fromkeys(VEHICLE_TESTS, VEHICLE_TESTS),
    **{
        f"plugins/{name}": (f"plugins/{name}",)
        for name in ("cylinder", "boom", "slew", "hitch", "towing", "road", "frame")
    },
}
# What only draws, words or registers holds no mechanics.
PASSED_OVER = ("__init__", "figure", "drawing", "tables", "plots", "command", "inputs", "model", "levers", "views")

FLIPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}
OPPOSITES = [
    ("any", "all"),
    ("min", "max"),
    ("minimum", "maximum"),
    ("argmin", "argmax"),
    ("sin", "cos"),
    ("at_most", "at_least"),
]
SWAPS = dict(OPPOSITES + [pair[::-1] for pair in OPPOSITES])


def mutate(node):
    """Change the node in place, and say whether it was one that can be."""
    if isinstance(node, ast.BinOp) and isinstance(node.right, ast.Constant) and node.right.value in (2, 3, 4, 8, 12):
        node.right = ast.Constant(node.right.value + 1)
    elif isinstance(node, ast.BinOp) and type(node.op) in FLIPS:
        node.op = FLIPS[type(node.op)]()
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in FLIPS:
        node.ops[0] = FLIPS[type(node.ops[0])]()
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub) and not isinstance(node.operand, ast.Constant):
        node.op = ast.UAdd()
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        node.operand = ast.UnaryOp(ast.Not(), node.operand)
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in SWAPS:
        node.func.id = SWAPS[node.func.id]
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in SWAPS:
        node.func.attr = SWAPS[node.func.attr]
    else:
        return False
    return True


def nodes(tree):
    """The nodes inside functions, except those that make a figure."""
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    drawn = ("Plot", "Polar", "Drawing", "Table", "Map", "Figure", "Words", "str")
    kept = [f for f in functions if not (f.returns and ast.unparse(f.returns) in drawn)]
    return list(dict.fromkeys(node for function in kept for node in ast.walk(function)))


def sites(target):
    files = [ROOT / target] if target.endswith(".py") else sorted((ROOT / target).rglob("*.py"))
    for file in files:
        if not any(word in file.stem for word in PASSED_OVER):
            found = nodes(ast.parse(file.read_text(encoding="utf-8")))
            yield from ((file.relative_to(ROOT), index) for index, node in enumerate(found) if mutate(node))


def passes(copy, tests, seconds=240):
    command = [sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", *(f"tests/{test}" for test in tests)]
    environment = os.environ | {"PYTHONPATH": str(copy), "PYTHONDONTWRITEBYTECODE": "1"}
    try:
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, timeout=seconds).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefixes", nargs="*", default=[""])
    parser.add_argument("--each", type=int, default=10, help="how many changes to try in each target")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    tried = missed = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in FOLDERS:
            shutil.copytree(ROOT / name, copy / "upfit" / name)
        for target in (target for target in TARGETS if target.startswith(tuple(options.prefixes))):
            if not passes(copy, TARGETS[target]):
                sys.exit(f"The tests of {target} fail without any change.")
            every = list(sites(target))
            for file, index in random.Random(options.seed).sample(every, min(options.each, len(every))):
                tree = ast.parse(original := (ROOT / file).read_text(encoding="utf-8"))
                before = ast.unparse(node := nodes(tree)[index])
                mutate(node)
                (copy / "upfit" / file).write_text(ast.unparse(tree), encoding="utf-8")
                tried += 1
                if passes(copy, TARGETS[target]):
                    missed += 1
                    print(f"{file}:{node.lineno}: {before[:90]}  ->  {ast.unparse(node)[:90]}", flush=True)
                (copy / "upfit" / file).write_text(original, encoding="utf-8")
    print(f"The tests noticed {tried - missed} of {tried} changes.")


if __name__ == "__main__":
    main()
