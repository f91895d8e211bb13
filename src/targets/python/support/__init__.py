"""What generated Python needs beyond ANTLR's runtime.

`../support.ts` joins these files into the modules that users get. So keep each import on one line, and give no two
files' definitions the same name. The code must run on Python 3.7.
"""
