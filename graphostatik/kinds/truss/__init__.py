"""kind = "truss": a plane truss and its Cremona diagram."""
