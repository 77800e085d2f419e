"""A VBA function for each declaration, and its help in the function wizard."""

from collections.abc import Iterable

from condxl.excel.vba.spelling import identifier, literal
from condxl.functions import Function
from condxl.functions.arguments import REQUIRED
from condxl.functions.reference import describe_argument, describe_result
from condxl.functions.reports.wording import shortened

LONGEST_HELP = 255


def functions_module(functions: Iterable[Function]) -> str:
    return "\n".join(["Option Explicit\n", *map(_wrapper, functions)])


def help_module(functions: Iterable[Function]) -> str:
    """A procedure for each function, because VBA limits a procedure's size."""
    functions = list(functions)
    calls = "".join(f"    Describe_{function.name}\n" for function in functions)
    opening = "Option Explicit\nOption Private Module\n"
    return "\n".join(
        [opening, f"Public Sub DescribeFunctions()\n{calls}End Sub\n", *map(_help, functions)]
    )


def parameter_names(function: Function) -> list[str]:
    return [identifier(name, function.name, "CondxlPython") for name in function.argument_names]


def _wrapper(function: Function) -> str:
    names = parameter_names(function)
    parameters = [
        name if argument.default is REQUIRED else f"Optional {name}"
        for name, argument in zip(names, function.arguments, strict=True)
    ]
    answer = f'CondxlPython.Answer("{function.name}", Array({", ".join(names)}))'
    lines = [f"{function.name} = {answer}"]
    if function.takes_cells:
        parameters[-1] = f"ParamArray {names[-1]}()"
        first = f"Array({', '.join(names[:-1])})"
        lines = [
            "Dim the_rest As Variant",
            f"the_rest = {names[-1]}",  # a ParamArray cannot itself be passed on
            f'{function.name} = CondxlPython.AnswerInWords("{function.name}", {first}, the_rest)',
        ]
    body = "".join(f"    {line}\n" for line in lines)
    return f"Public Function {function.name}({', '.join(parameters)})\n{body}End Function\n"


def _help(function: Function) -> str:
    notes = "".join(
        f"    notes({at}) = {_shortened(describe_argument(argument))}\n"
        for at, argument in enumerate(function.arguments)
    )
    return (
        f"Private Sub Describe_{function.name}()\n"
        f"    Dim notes(0 To {len(function.arguments) - 1}) As String\n{notes}"
        f'    DescribeFunction "{function.name}", {_shortened(describe_result(function))}, notes\n'
        "End Sub\n"
    )


def _shortened(text: str) -> str:
    return literal(shortened(text, LONGEST_HELP))
