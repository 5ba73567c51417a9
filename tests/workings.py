"""Checks and rules as a reader gets them."""

from graphostatik.presentation.check_words import check_data, rule_data

NO_NUMBER = "–"  # what a working prints in place of a value that does not exist


def by_name(checks):
    return {data["name"]: data for data in map(check_data, checks)}


def rules_by_name(rules):
    return {data["name"]: data for data in map(rule_data, rules)}


def outcome(check):
    return check["value"], check["limit"], check["unit"], check["verdict"]


def lacks(check, *steps):
    """Those of these steps that its working does not show, and any gap in it."""
    working = check["formula"].replace("\xa0", " ")
    return [f"{step} in {working}" for step in steps if step not in working] + [NO_NUMBER] * working.count(NO_NUMBER)


def reason(check):
    """Why it gives no verdict."""
    return (check["reason"] or "").replace("\xa0", " ")
