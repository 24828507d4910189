# backend.py writes the module into the wheel.
__version__: str
