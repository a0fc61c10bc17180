"""The loops of ../loops/loops.go. They are in functions, where CPython's variables are fastest."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass


def logarithms() -> float:
    total = 0.0
    for i in range(1, 1_000_001):
        total += math.log(i)
    return total


def stencil() -> float:
    n = 1000
    u, following = [0.0] * n, [0.0] * n
    u[n // 2] = 1.0
    for _ in range(500):
        for i in range(1, n - 1):
            following[i] = u[i] + 0.25 * (u[i - 1] - 2.0 * u[i] + u[i + 1])
        u, following = following, u
    return u[n // 2]


def bisect(f: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(50):
        middle = (low + high) / 2.0
        if f(low) * f(middle) <= 0.0:
            high = middle
        else:
            low = middle
    return (low + high) / 2.0


def square_root(a: float) -> float:
    return bisect(lambda x: x * x - a, 0.0, 100.0)


def bisection() -> float:
    total = 0.0
    for i in range(1, 5001):
        total += square_root(float(i))
    return total


def mix(x: list[float], a: list[list[float]]) -> float:
    total = 0.0
    for i, xi in enumerate(x):
        for j, xj in enumerate(x):
            total += xi * xj * a[i][j]
    return total


def mixing_rule() -> float:
    n = 50
    x = [1.0 / n] * n
    a = [[math.sqrt((i + 1) * (j + 1)) for j in range(n)] for i in range(n)]
    total = 0.0
    for _ in range(400):
        total += mix(x, a)
    return total


def fibonacci(n: int) -> int:
    if n < 2:
        return n
    return fibonacci(n - 1) + fibonacci(n - 2)


def recursion() -> float:
    return float(fibonacci(28))


@dataclass(slots=True)
class Gas:
    a: float
    b: float
    T: float

    def pressure(self, v: float) -> float:
        return 8.314 * self.T / (v - self.b) - self.a / (v * v)

    def slope(self, v: float) -> float:
        return -8.314 * self.T / ((v - self.b) * (v - self.b)) + 2.0 * self.a / (v * v * v)


def methods() -> float:
    volumes = []
    for i in range(30_000):
        g = Gas(0.364, 4.27e-5, 320.0 + 0.01 * i)
        v = 8.314 * g.T / 5e6
        for _ in range(6):
            v -= (g.pressure(v) - 5e6) / g.slope(v)
        volumes.append(v)
    return volumes[-1]


def histogram() -> float:
    counts: defaultdict[int, int] = defaultdict(int)
    x = 0.3
    for _ in range(500_000):
        x = 3.9 * x * (1.0 - x)
        counts[int(100.0 * x)] += 1
    return float(counts[50])
