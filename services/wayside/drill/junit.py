"""Drill results as JUnit XML, for a CI server."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from wayside.drill.verdict import Result


def _text(text: str) -> str:
    """XML cannot hold most control characters, even escaped."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)


def junit(results: list[Result]) -> bytes:
    verdicts = [result.verdict for result in results]
    counts = {"tests": len(results), "failures": verdicts.count("failed"), "errors": verdicts.count("no-verdict")}
    suites = Element("testsuites")
    suite = SubElement(suites, "testsuite", {"name": "wayside"} | {key: str(count) for key, count in counts.items()})
    for result in results:
        case = SubElement(suite, "testcase", classname=_text(result.drill), name=_text(result.name))
        case.set("time", f"{result.wall_s:.3f}")
        if result.verdict == "failed":
            failure = SubElement(case, "failure", message=_text(result.failures[0].message))
            failure.text = _text("\n".join(map(str, result.failures)))
        elif result.verdict == "no-verdict":
            SubElement(case, "error", message=_text(result.reason))
    indent(suites)
    xml: bytes = tostring(suites, encoding="utf-8", xml_declaration=True)
    return xml
