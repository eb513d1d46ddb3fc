"""The review page: a local server on which a person settles what yakkan could not.

workspace  ->  the documents, as the files on disk now make them
queue      ->  what is open in one of them
choices    ->  what a person may say of an item, with `fields` and `answers`
decisions  ->  that, as an entry of a corrections, confirmations or waivers file
app        ->  the addresses, behind `guard`; `settling` and `jobs` answer them
"""
