"""What is said of a train's crossing, for every kind of masonry."""

from graphostatik.assessment.crossing import Crossing
from graphostatik.drawing.sheet import KeyFigure
from graphostatik.language import Language, spoken
from graphostatik.presentation.captions import of_the_whole


def crossing_sentence(crossing: Crossing, say: Language, *, supported: bool) -> str:
    """The least factor, where the other loads then lie, and if the rings are `supported` what they would bear alone."""
    words = [say("worst-position", factor=crossing.factor, x=crossing.position)]
    if supported and crossing.ring_factor is not None:
        words.append(of_the_whole(crossing.parts, crossing.ring_factor, say))
    if crossing.beside:
        words.append(say("beside-the-train", loads=spoken(crossing.beside.description, say)))
    return " ".join(words)


def beside_the_train(crossing: Crossing, say: Language) -> KeyFigure | None:
    """The other loads as a key figure, if some of them may be absent."""
    return KeyFigure(say("kf-beside-the-train"), spoken(crossing.beside.description, say)) if crossing.beside else None
