"""The wording of rules: the only part of extraction that knows how Japanese is spelt.

lexicon   ->  concepts and their spellings, as data
tokens    ->  a text as concepts
phrases   ->  tokens grouped into amounts, months, roundings, references and the like
formulas  ->  arithmetic, in symbols or in prose, as one expression
"""
