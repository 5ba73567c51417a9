"""The rules by which all masonry is judged. `assessment/assess.py` lists them."""
