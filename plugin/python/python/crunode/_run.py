"""Runs a command."""

import re
from typing import TypeVar

from ._errors import InternalError
from ._input import Input, flags, source
from ._request import Budget, Options, Request
from ._result import Result

R = TypeVar("R", bound=Result)

# The messages of the commands name flags, which are keywords here.
_FLAG = re.compile(r"(?<![\w-])--([a-z]{2,})\b")


def run(kind: type[R], command: str, given: Input, options: Options, *further: str, **values: object) -> R:
    """`further` are typed inputs after the first, and `values` are the command's flags."""
    arguments = [command, *further, *flags(**values, digits=options.get("digits"))]
    request = Request(arguments, source(given), Budget.of(options))
    reply = request.send(picture=options.get("picture", False))
    if reply["json"] is None:
        error = reply["errors"][0] if reply["errors"] else InternalError(f"{command} gave no answer and no error")
        error.args = (_FLAG.sub(r"`\1`", str(error)),)
        raise error
    result = kind(request, reply)
    result._raise_unless_usable()
    return result
