#!/usr/bin/env python3
"""Compares adjoin with gp and Singular on seeded random cases. The exit status is 1 if they disagree on any."""

import argparse
import random
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import complex_values, groups, textbook, varieties  # Each adds its kinds of case.
from cases import case_for
from fields import Field, Rationals
from large_fields import LargeField
from parameters import FunctionField
from programs import PATIENCE, Peer, adjoin

BATCH = 500
# The classes of field, which take turns.
ROTA = [Field] * 4 + [LargeField] + [Field] * 4 + [Rationals, FunctionField] + [Field] * 4 + [LargeField]


def verdict(K, case, answer, peer):
    """Whether the peer agrees, and what it was asked and said. A peer that fails to finish has no opinion."""
    try:
        if answer["kind"] == "error":
            assert not answer["text"].startswith(("internal error", "timed out", "no answer"))
            condition = f"!({case.defined})"
        else:
            condition = case.check(answer).replace("\n", " ")
    except (AssertionError, KeyError) as error:
        return "disagree", repr(error)
    script = f"{case.setup or K.in_gp()}\nprint({condition});"
    lines = peer.ask(script)
    outcome = "agree" if lines == ["1"] else "undecided" if lines is None else "disagree"
    return outcome, f"{script}\n{case.peer} says: {lines}"


def run_batch(options, seed, size):
    """Counts of the outcomes by command and by kind of field, and a report on each case that was not agreed."""
    peers = {name: Peer(name, options.patience) for name in ("gp", "singular")}
    fields, statements, room, attempt = [], [], size, 0
    while room > 0:
        attempt += 1
        K = (options.only or ROTA[attempt % len(ROTA)])(random.Random(f"{seed}/{attempt}"))
        K.identify(**peers)
        # Most random ideals modulo p are not maximal, and a few of those are enough.
        if K.degree is None or (K.degree == 0 and K.random.random() < 0.7):
            continue
        declaration = K.declaration()
        count = min(K.room, room) - 1 if K.degree else 0
        cases = [K.case() if hasattr(K, "case") else case_for(K) for _ in range(count)]
        fields.append((K, declaration, cases))
        statements += declaration + [case.statement for case in cases]
        room -= 1 + len(cases)

    answers, counts, reports = iter(adjoin(options.binary, statements, options.patience)), Counter(), []
    for K, declaration, cases in fields:
        declared = [next(answers) for _ in declaration][-1]
        is_right = declared.get("degree") == K.degree if K.degree else "not a field" in declared["text"]
        results = [("field", "", declared, "agree" if is_right else "disagree", f"the degree is {K.degree}")]
        for case, answer in zip(cases, answers):
            results.append((case.command, case.statement, answer, *verdict(K, case, answer, peers[case.peer])))
        for command, statement, answer, outcome, detail in results:
            counts["command", command, outcome] += 1
            counts["field", f"{K.shape} over {'GF(p)' if K.p else 'Q'}{', large' * K.is_large}", outcome] += 1
            if "route" in answer:
                counts["route", answer["route"] + ", large field" * K.is_large, outcome] += 1
            if outcome != "agree":
                script = "\n".join(declaration + [statement])
                reports.append(f"{outcome}: {command}, batch {seed}\n{script}\nadjoin says: {answer['text']}\n{detail}\n")
    for peer in peers.values():
        peer.close()
    return counts, reports


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the adjoin program")
    parser.add_argument("--cases", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1, help="batches are numbered from this one")
    parser.add_argument("--jobs", type=int, default=1, help="batches to run at once")
    parser.add_argument("--patience", type=int, default=PATIENCE, help="seconds that a program gets for one case")
    parser.add_argument("--large", dest="only", action="store_const", const=LargeField, help="only fields of degree 9 to 40")
    parser.add_argument("--parameters", dest="only", action="store_const", const=FunctionField, help="only fields with parameters")
    options = parser.parse_args()

    sizes = [min(BATCH, options.cases - done) for done in range(0, options.cases, BATCH)]
    counts = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for found, reports in pool.map(lambda job: run_batch(options, *job), enumerate(sizes, options.seed)):
            counts += found
            print("".join(report + "\n" for report in reports), end="", flush=True)

    outcomes = ["agree", "disagree", "undecided"]
    for heading in ("command", "route", "field"):
        print(f"\n{heading:36}" + "".join(f"{outcome:>10}" for outcome in outcomes))
        for row in sorted({row for table, row, _ in counts if table == heading}):
            print(f"{row:36}" + "".join(f"{counts[heading, row, outcome]:10}" for outcome in outcomes))
    totals = {outcome: sum(n for key, n in counts.items() if key[::2] == ("field", outcome)) for outcome in outcomes}
    print(f"\n{options.cases} cases: " + ", ".join(f"{n} {outcome}" for outcome, n in totals.items()))
    # A peer that hardly ever answers must not pass for agreement.
    return totals["disagree"] > 0 or totals["undecided"] > options.cases / 50


if __name__ == "__main__":
    sys.exit(main())
