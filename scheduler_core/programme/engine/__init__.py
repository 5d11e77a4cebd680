"""One state and one incremental cost, which every search method works on."""
