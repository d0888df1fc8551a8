"""Run JavaScript in Node.js, where `lung` is what a program that imports web/lung.js gets."""

import json
import shutil
import subprocess
from base64 import b64decode, b64encode

import numpy as np
import pytest

from tools.cross_build import WASM

_ARRAYS = {"uint8": "Uint8", "int16": "Int16", "int32": "Int32", "float32": "Float32", "float64": "Float64"}
_PROGRAM = """
import { readFileSync } from "node:fs";
import { Lung, LungError } from %s;
const lung = await Lung.load(readFileSync(%s));
const given = JSON.parse(readFileSync(0, "utf8"), (_, value) => {
  if (!value?.$array) return value;
  return new globalThis[value.$array](new Uint8Array(Buffer.from(value.data, "base64")).buffer);
});
const refusal = async (action) => {
  try {
    await action();
  } catch (error) {
    if (error instanceof LungError) return error.message;
    throw error;
  }
  return "accepted";
};
const result = await (async () => { %s })();
process.stdout.write(JSON.stringify(result, (_, value) => {
  if (!ArrayBuffer.isView(value)) return value;
  const data = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
  return { $array: value.constructor.name, data };
}));
"""


def node():
    return shutil.which("node") or pytest.skip("node is not on PATH")


def run_js(body, given=None):
    """The result of an async function's `body`. Arrays and bytes go both ways as typed arrays.

    `refusal(action)` gives the message of the `LungError` that the action throws.
    """
    program = _PROGRAM % (json.dumps(WASM.with_suffix(".js").as_uri()), json.dumps(str(WASM)), body)
    command = [node(), "--input-type=module", "--eval", program]
    done = subprocess.run(command, input=json.dumps(given, default=_pack), capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), done.stderr
    return json.loads(done.stdout, object_hook=_unpack)


def _pack(value):
    array = np.frombuffer(value, np.uint8) if isinstance(value, bytes) else value
    return {"$array": f"{_ARRAYS[array.dtype.name]}Array", "data": b64encode(array.tobytes()).decode()}


def _unpack(value):
    if "$array" not in value:
        return value
    kind, data = value["$array"].removesuffix("Array").lower(), b64decode(value["data"])
    return data if kind == "uint8" else np.frombuffer(data, kind)
