"""Usage: forge_proofs.py PROOF.json...

Spoils each field of sound proofs in every way that its type allows. The checker must refuse all.
"""
import contextlib
import copy
import io
import json
import math
import os
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, os.environ["ROOT"] + "/docs/examples")
import check_proof  # noqa: E402

MAY_BE_NEGATIVE = {"re", "im", "prices", "cut_mw", "b"}


def refusal(text):
    """The checker's message, or None if it accepts the proof."""
    with open("forged.json", "w") as file:
        file.write(text)
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            check_proof.main("forged.json")
    except SystemExit as refused:
        return refused.code
    return None


def places(value, path=()):
    """The path to every field, and to the two ends of every list."""
    yield path, value
    keys = value if isinstance(value, dict) else (0, -1) if isinstance(value, list) else ()
    for key in keys:
        yield from places(value[key], path + (key,))


def spoiled(path, value):
    yield from (None, True, "1", [], [value], math.nan, math.inf)
    if isinstance(value, dict):
        yield dict(value, unknown=1)
    elif isinstance(value, list):
        yield from (value[:-1], value + value[-1:], value[0])
    elif not MAY_BE_NEGATIVE & set(path):
        yield -6
    if path[-1:] == ("receiver",):
        yield from (0.5, 1000)


def changed(proof, path, value):
    if not path:
        return value
    proof = copy.copy(proof)
    proof[path[0]] = changed(proof[path[0]], path[1:], value)
    return proof


for name in sys.argv[1:]:
    with open(name) as file:
        sound = json.load(file)
    assert refusal(json.dumps(sound)) is None
    for path, value in places(sound):
        for other in spoiled(path, value):
            message = refusal(json.dumps(changed(sound, path, other)))
            assert message and "not proven" not in message, (path, other, message)
    assert "twice" in refusal('{"upper_bound_mw": 0.1, ' + json.dumps(sound)[1:])
