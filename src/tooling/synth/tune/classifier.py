"""Judges takes for tune.ts, with the corpus's own two judges. Needs numpy, scipy, onnx and onnxruntime.

usage: classifier.py CORPUS. Each request is a line of JSON and then the takes' samples, and each answer a line of JSON.
"""
import json
import os
import sys
from importlib.machinery import SourceFileLoader

import numpy as np
import onnxruntime
from onnx import TensorProto, helper, numpy_helper
from scipy.ndimage import uniform_filter1d
from scipy.signal import resample_poly

listen, compare = (SourceFileLoader(n, f"{sys.argv[1]}/tools/{n}").load_module() for n in ("listen", "compare-sounds"))


def compile_classifier():
    """The network of `listen`, which runs twenty times as fast this way."""
    nodes, tensors, name = [], [], "x"
    for n, weights in enumerate(listen.WEIGHTS[:-1]):
        stride = 2 if n == 0 else int(listen.NET[f"stride{n}"]) if n % 2 else 1
        weights = weights.transpose((3, 0, 1, 2) if n % 2 else (0, 3, 1, 2))
        pads = [0] * 4 if weights.shape[2] == 1 else [2 - stride, 2 - stride, 1, 1]
        bias = listen.NET[f"bias{n}"].astype(np.float32)
        tensors += [numpy_helper.from_array(weights.copy(), f"w{n}"), numpy_helper.from_array(bias, f"b{n}")]
        shape = {"strides": [stride] * 2, "pads": pads, "group": len(weights) if n % 2 else 1}
        nodes += [helper.make_node("Conv", [name, f"w{n}", f"b{n}"], [f"c{n}"], **shape)]
        nodes += [helper.make_node("Relu", [f"c{n}"], [name := f"r{n}"])]
    ends = [[helper.make_tensor_value_info(end, TensorProto.FLOAT, None)] for end in ("x", name)]
    model = helper.make_model(helper.make_graph(nodes, "", *ends, tensors), ir_version=8, opset_imports=[helper.make_opsetid("", 13)])
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(model.SerializeToString(), options)


def hear(sound):
    """Class probabilities for each half second, at `listen`'s three levels in turn."""
    starts = range(0, len(sound) - listen.PATCH + 1, 7680)
    sound = sound / np.abs(sound).max()
    mels = [listen.log_mel(sound[s : s + listen.PATCH] * (0.5, 0.2, 0.08)[n % 3]) for n, s in enumerate(starts)]
    embedding = CLASSIFIER.run(None, {"x": np.float32(mels)[:, None]})[0].mean((2, 3))
    return 0.5 + 0.5 * np.tanh((embedding @ listen.WEIGHTS[-1].T + listen.NET["bias27"]) / 2)


def as_decoded(take):
    x = resample_poly(take, 1, 2).astype(float)
    x = x[np.argmax(np.abs(x) > 0.03 * np.abs(x).max()) :][: int(0.6 * compare.RATE)]
    return np.pad(x, (0, int(0.6 * compare.RATE) - len(x))) / np.abs(x).max()


# ffmpeg would eat the standard input.
REQUESTS = os.fdopen(os.dup(0), "rb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
CLASSIFIER = compile_classifier()
RECORDED = compare.load_recordings()
SCALE, MEANS = np.std([row[2] for row in RECORDED], 0), compare.surface_means(RECORDED)
compare.decode = as_decoded
compare.smooth = lambda x, n: np.maximum(uniform_filter1d(x, n, mode="constant"), 1e-15)

while line := REQUESTS.readline():
    asked = json.loads(line)
    takes = [np.frombuffer(REQUESTS.read(4 * length), np.float32) for length in asked["lengths"]]
    heard = hear(listen.walk([resample_poly(take, 160, 441) for take in takes], asked["pace"], asked["seed"], 5))
    answer = {
        "feet": heard[:, listen.FEET].max(1).tolist(),
        "material": float(max((heard[:, listen.CLASSES.index(name)].mean() for name in asked["material"]), default=0)),
        "heard": [listen.CLASSES[k] for k in np.argsort(-heard.mean(0))[:4]],
        "margins": [],
    }
    for take in takes if asked["surface"] in MEANS else []:
        vector = compare.features(take)
        far = {surface: float(np.linalg.norm((vector - mean) / SCALE)) for surface, mean in MEANS.items()}
        answer["margins"].append(-far.pop(asked["surface"]) + min(far.values()))
    print(json.dumps(answer), flush=True)
