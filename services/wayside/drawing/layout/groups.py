"""Sets that grow by joining (union-find), in which each member is the same way round as its leader or the other."""

from collections.abc import Hashable
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class Groups(Generic[T]):
    def __init__(self) -> None:
        self._above: dict[T, tuple[T, int]] = {}

    def find(self, member: T) -> tuple[T, int]:
        """Its leader, and 1 if it is the same way round or else -1."""
        path = []
        while member in self._above:
            path.append(member)
            member = self._above[member][0]
        sign = 1
        for each in reversed(path):
            sign *= self._above[each][1]
            self._above[each] = (member, sign)
        return member, sign

    def leader(self, member: T) -> T:
        return self.find(member)[0]

    def join(self, one: T, other: T, sign: int = 1) -> bool:
        """False if they are already joined the other way round."""
        (first, first_sign), (second, second_sign) = self.find(one), self.find(other)
        if first != second:
            self._above[second] = (first, first_sign * second_sign * sign)
        return first != second or first_sign * second_sign == sign
