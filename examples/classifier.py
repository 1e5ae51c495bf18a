"""Scores a support vector machine on scikit-learn's digits. Reads settings as lines of JSON, and answers each."""
import json
import sys

from sklearn.datasets import load_digits
from sklearn.model_selection import cross_val_score
from sklearn.svm import SVC

ROWS = 300
images, digits = load_digits(return_X_y=True)

for line in sys.stdin:
    accuracy = cross_val_score(SVC(**json.loads(line)), images[:ROWS], digits[:ROWS], cv=3).mean()
    print(json.dumps({"accuracy": accuracy}), flush=True)
