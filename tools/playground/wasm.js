// Makes MicroPython's WebAssembly port able to pause. worker/interpreter.ts is the other half.

import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

const PORT = "node_modules/@micropython/micropython-webassembly-pyscript/micropython.wasm";
/** The imports at which the stack may unwind: for a pause, or for an exception. */
const UNWINDERS = "wasi_snapshot_preview1.fd_sync,env._emscripten_throw_longjmp,env.invoke_*";

const { Features, i32, none } = binaryen;
const port = binaryen.readBinary(readFileSync(PORT));
port.setFeatures(
  Features.MutableGlobals |
    Features.SignExt |
    Features.NontrappingFPToInt |
    Features.BulkMemory |
    Features.BulkMemoryOpt,
);
binaryen.setOptimizeLevel(2);
binaryen.setPassArgument("asyncify-imports", UNWINDERS);
port.runPasses(["asyncify"]);

port.addFunctionImport("reentered", "env", "reentered", none, i32);
port.addFunctionImport("left", "env", "left", i32, none);
const functions = Array.from({ length: port.getNumFunctions() }, (_, index) =>
  binaryen.getFunctionInfo(port.getFunctionByIndex(index)),
);
functions.filter(({ base }) => base?.startsWith("invoke_")).forEach(replaceInvoke);
if (!port.validate()) throw new Error("the changed port is not valid WebAssembly");
writeFileSync(process.argv[2], port.emitBinary());

/**
 * For most opcodes the port calls out to JavaScript, just to have a `try` around a call of its own.
 * Here that call is direct, and JavaScript hears of it only when the stack unwinds or is rebuilt.
 * @param {binaryen.FunctionInfo} invoke
 */
function replaceInvoke({ name, params, results }) {
  const types = binaryen.expandType(params);
  const [index, ...args] = types.map((type, place) => port.local.get(place, type));
  const [top, result] = [types.length, types.length + 1];
  const moving = () => port.global.get("__asyncify_state", i32);
  const stackTop = binaryen.getExportInfo(port.getExport("emscripten_stack_get_current")).value;
  const table = binaryen.getTableInfo(port.getTableByIndex(0)).name;
  const call = port.call_indirect(table, index, args, binaryen.createType(types.slice(1)), results);
  const body = [
    port.local.set(
      top,
      port.if(moving(), port.call("reentered", [], i32), port.call(stackTop, [], i32)),
    ),
    results === none ? call : port.local.set(result, call),
    port.if(moving(), port.call("left", [port.local.get(top, i32)], none)),
    results === none ? port.nop() : port.local.get(result, i32),
  ];
  port.removeFunction(name);
  port.addFunction(name, params, results, [i32, i32], port.block(null, body, results));
}
