"""Loading many sources.

folders  ->  which files to read
cache    ->  what an earlier run has already extracted
pool     ->  the rest, on every core; each `worker` is a process that a bad PDF may take down
"""
