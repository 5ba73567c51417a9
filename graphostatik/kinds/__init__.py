"""One folder a kind of model. `registry.py` names them all."""
