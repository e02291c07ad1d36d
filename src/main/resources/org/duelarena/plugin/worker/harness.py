"""Runs one strategy inside a worker. It imports little, since each import is paid for in every match."""

import random
import sys
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FILE = "strategy.py"
JSON_NAMES: "dict[str, Any]" = {"true": True, "false": False, "null": None}
CLOCKS = ("time", "monotonic", "perf_counter", "process_time")


class Fields:
    """A duel or a round: its fields are attributes, and may also be looked up by name."""

    def __init__(self, json: str) -> None:
        # The server's JSON is also a Python literal, and the json module is slow to import.
        self.__dict__.update(eval(json, dict(JSON_NAMES)))

    def __getitem__(self, name: str) -> "Any":
        return self.__dict__[name]

    def __repr__(self) -> str:
        return repr(self.__dict__)


def import_ahead(source: str) -> None:
    """Imports what the source names, so that the time is not charged to the strategy."""
    for line in source.splitlines():
        words = line.partition("#")[0].replace(",", " , ").replace(";", " ; ").split()
        if len(words) > 1 and words[0] in ("import", "from"):
            more = [after for before, after in zip(words, words[1:]) if before == "," and words[0] == "import"]
            for name in [words[1], *more]:
                if name not in ("this", "antigravity") and "__main__" not in name:
                    try:
                        __import__(name)
                    except Exception:
                        pass  # The strategy's own import will report it, with its line.


def make_repeatable(rng: random.Random) -> None:
    random.seed(rng.getrandbits(64))
    seeds = random.Random(rng.getrandbits(64))
    plain_seed = random.Random.seed

    def seed(self: random.Random, a: "Any" = None, version: int = 2) -> None:
        plain_seed(self, seeds.getrandbits(64) if a is None else a, version)

    setattr(random.Random, "seed", seed)
    setattr(random, "seed", getattr(random, "_inst").seed)
    for clock in CLOCKS:
        setattr(time, clock, lambda: 0.0)
        setattr(time, clock + "_ns", lambda: 0)


def line_of(error: BaseException) -> int:
    line = (error.lineno or 0) if isinstance(error, SyntaxError) and error.filename == FILE else 0
    trace = error.__traceback__
    while trace is not None:
        if trace.tb_frame.f_code.co_filename == FILE:
            line = trace.tb_lineno
        trace = trace.tb_next
    return line


def message_of(error: BaseException) -> str:
    if isinstance(error, ModuleNotFoundError):
        return (
            f"There is no module {error.name!r}. Only Python's standard library is available, such as"
            " math, random, itertools, functools, collections, heapq, bisect, fractions and statistics."
        )
    if isinstance(error, SystemExit):
        return "It tried to exit."
    if isinstance(error, MemoryError):
        return "It ran out of memory."
    return f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"


class Player:
    def __init__(self, source: str, seed: int) -> None:
        self.source = source
        self.rng = random.Random(seed)
        self.module = type(sys)("strategy")
        self.duel = Fields("{}")
        sys.modules["strategy"] = self.module
        import_ahead(source)
        make_repeatable(self.rng)

    def guarded(self, method: str, argument: str) -> "tuple[Any, ...]":
        """Returns (None, result), or else (fault, line, message)."""
        try:
            return None, getattr(self, method)(argument)
        except BaseException as error:
            return "MEMORY" if isinstance(error, MemoryError) else "ERROR", line_of(error), message_of(error)

    def load(self, _: str) -> bool:
        exec(compile(self.source, FILE, "exec"), self.module.__dict__)
        if not callable(getattr(self.module, "move", None)):
            raise NameError("the strategy must define move(duel, rng).")
        return callable(getattr(self.module, "observe", None))

    def start(self, json: str) -> None:
        self.duel = Fields(json)

    def move(self, _: str) -> "Any":
        move: "Any" = self.module.move(self.duel, self.rng)
        # A set has no order, so it is left to be refused.
        plain = issubclass(move.__class__, (list, tuple, dict, str, set, frozenset)) or not hasattr(move, "__iter__")
        return move if plain else list(move)

    def observe(self, json: str) -> None:
        self.module.observe(Fields(json))
