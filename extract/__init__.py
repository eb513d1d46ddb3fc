"""From a document file to a tariff: readers, the outline, then one module for each concept."""
