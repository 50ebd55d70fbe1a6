"""Which Galois groups do the trinomials y^5 + a*y + b have? A sweep on Dask.

Without an argument it starts a cluster on this machine. With one, it joins the scheduler at that address.
"""

import sys
from collections import Counter
from itertools import product

from dask.distributed import Client

import adjoin


def group_of(pair: tuple[int, int]) -> adjoin.Result | adjoin.Error:
    try:
        return adjoin.Session(timeout=60).evaluate("galois y^5 + {}*y + {}", *pair)
    except adjoin.Error as error:
        return error


def sweep(client: Client, pairs: list[tuple[int, int]]) -> Counter[str]:
    results = client.gather(client.map(group_of, pairs))
    return Counter(result.name if isinstance(result, adjoin.Result) else "no answer" for result in results)


if __name__ == "__main__":
    with Client(sys.argv[1]) if sys.argv[1:] else Client(threads_per_worker=1, dashboard_address=None) as client:
        for name, count in sweep(client, list(product([-5, 15], range(1, 13)))).most_common():
            print(count, name)
