#!/usr/bin/env python
from gascalc.site.main import main

if __name__ == "__main__":
    main()
