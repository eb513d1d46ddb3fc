"""The two models that come in RapidOCR's wheel. They are opened by path, so nothing is ever downloaded.

The recogniser is run directly, to keep it to Japanese characters and to get each one's probability.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import onnxruntime
import rapidocr

from extract.readers.pdf.ocr.image import Image, Window
from extract.readers.pdf.ocr.spelling import japanese_form

LINE_HEIGHT = 48  # pixels that the recogniser takes
NARROWEST = 96
DETECTION_SIDE = 1600


class Reading(NamedTuple):
    text: str
    chances: list[float]
    places: list[float]  # the centre of each character, from 0 to 1 across the image


class Models:
    def __init__(self, detector: Path, recogniser: Path) -> None:
        self._detector = rapidocr.RapidOCR(
            params={
                "Global.log_level": "critical",
                "Global.max_side_len": DETECTION_SIDE,
                "Det.model_path": str(detector),
                "Det.limit_type": "max",
                "Det.limit_side_len": DETECTION_SIDE,
            }
        )
        options = onnxruntime.SessionOptions()
        options.log_severity_level = 3
        options.enable_cpu_mem_arena = False
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        self._recogniser = onnxruntime.InferenceSession(recogniser, options, ["CPUExecutionProvider"])
        known = self._recogniser.get_modelmeta().custom_metadata_map["character"].splitlines()
        forms = ["", *map(japanese_form, known), " "]
        # Forms of one character share their probability; forms that Japanese never uses get none.
        self._alphabet = sorted({form for form in forms if form is not None})
        places = {form: index for index, form in enumerate(self._alphabet)}
        pairs = sorted((places[form], index) for index, form in enumerate(forms) if form is not None)
        self._kept = np.array([index for _, index in pairs])
        self._groups = np.searchsorted([place for place, _ in pairs], range(len(self._alphabet)))

    def detect(self, image: Image) -> list[Window]:
        found = self._detector(
            cv2.cvtColor(image, cv2.COLOR_GRAY2BGR), use_det=True, use_cls=False, use_rec=False
        )
        corners = getattr(found, "boxes", None)
        if corners is None:
            return []
        return [
            (int(x.min()), int(y.min()), int(x.max()), int(y.max())) for x, y in corners.transpose(0, 2, 1)
        ]

    def recognise(self, image: Image) -> Reading:
        width = max(1, round(image.shape[1] * LINE_HEIGHT / image.shape[0]))
        line = cv2.resize(np.ascontiguousarray(image), (width, LINE_HEIGHT)).astype(np.float32) / 127.5 - 1
        line = np.pad(line, ((0, 0), (0, max(0, NARROWEST - width))))
        feed = {self._recogniser.get_inputs()[0].name: np.stack([line] * 3)[np.newaxis]}
        steps = np.add.reduceat(self._recogniser.run(None, feed)[0][0][:, self._kept], self._groups, axis=1)
        best = steps.argmax(axis=1)
        text, chances, places = "", [], []
        # The model names a character or a blank at every step; a character lasts one step or more.
        for same in np.split(np.arange(len(best)), np.flatnonzero(np.diff(best)) + 1):
            if character := self._alphabet[best[same[0]]]:
                text += character
                chances.append(float(steps[same, best[same[0]]].max()))
                places.append(float(same.mean() + 0.5) / len(best) * line.shape[1] / width)
        return Reading(text, chances, places)


@cache
def load_models() -> Models:
    folder = Path(rapidocr.__file__).parent / "models"
    detector, recogniser = (max(folder.glob(f"*_{kind}*.onnx"), default=None) for kind in ("det", "rec"))
    if not (detector and recogniser):
        raise FileNotFoundError("rapidocr/models/*.onnx")
    return Models(detector, recogniser)
