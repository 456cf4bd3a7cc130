"""Times an installed rdrobust for Python, with the arguments and the output of peer.R."""

import statistics
import sys
import time

import pandas as pd
from rdrobust import rdrobust

data = pd.read_csv(sys.argv[1], float_precision="round_trip")
# numba, if installed, compiles at the first call.
rdrobust(data.y[:5000], data.z[:5000], fuzzy=data.x[:5000], vce=sys.argv[2])
seconds = []
for _ in range(int(sys.argv[3])):
    start = time.perf_counter()
    result = rdrobust(data.y, data.z, fuzzy=data.x, vce=sys.argv[2])
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds), result.coef.iloc[0, 0], result.se.iloc[2, 0], result.bws.iloc[0, 0])
