"""JUnit XML, for a design that is kept under continuous integration. It is green only if the verdict is a pass."""

from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from upfit.core import Check, ReportOptions, Result, format_utilisation, speaking

from .document.wording import Wording, cite

_COUNTS = {"failure": "failures", "error": "errors", "skipped": "skipped"}


@speaking("en")
def report(result: Result, options: ReportOptions) -> bytes:
    say = Wording(options.units)
    root = Element("testsuites", name=say(result.name))
    suites: dict[str, Element] = {}
    for check in result.checks:
        if check.analysis not in suites:
            suites[check.analysis] = SubElement(root, "testsuite", name=say(check.analysis))
        _case(suites[check.analysis], check, say)
    _verdict(SubElement(root, "testsuite", name="upfit"), result, say)
    for element in (root, *root):
        tags = Counter(child.tag for child in element.iter())
        element.attrib |= {"tests": str(tags["testcase"])} | {name: str(tags[tag]) for tag, name in _COUNTS.items()}
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _case(suite: Element, check: Check, say: Wording) -> None:
    case = SubElement(suite, "testcase", classname=say(check.analysis), name=say(check.id))
    message = f"{say(check.title)}: {say(check.finding)}"
    if check.status == "fail":
        SubElement(case, "failure", message=message, type=check.status)
    elif check.status == "error" or (check.status == "not-assessed" and not check.advisory):
        SubElement(case, "error", message=message, type=check.status)
    elif check.status != "pass":
        SubElement(case, "skipped", message=f"{check.status} (advisory): {message}")
    lines = [message, say(check.case), *(say(line.show(say.units)) for line in check.working)]
    lines += [f"Utilisation: {format_utilisation(check.utilisation)}"] if check.utilisation is not None else []
    lines += [f"Source: {cite(check.source)}"] if check.source else []
    SubElement(case, "system-out").text = "\n".join(filter(None, lines))


def _verdict(suite: Element, result: Result, say: Wording) -> None:
    """A result can be incomplete though every check passes, so the verdict is a case of its own."""
    properties = SubElement(suite, "properties")
    facts = {"verdict": result.verdict, "fingerprint": result.fingerprint, "headline": result.headline}
    for name, value in (facts | {"draft": str(result.draft).lower()}).items():
        SubElement(properties, "property", name=name, value=value)
    case = SubElement(suite, "testcase", classname="upfit", name="complete")
    if result.gaps:
        SubElement(case, "error", message=say("; ".join(result.gaps)), type="incomplete")
    for point in result.open_points:
        case = SubElement(suite, "testcase", classname="upfit", name=say(f"open_point.{point.id}"))
        if point.waived:
            SubElement(case, "system-out").text = say(f"Waived: {point.waived}")
        else:
            SubElement(case, "skipped", message=f"open point: {say(point.text)}")
