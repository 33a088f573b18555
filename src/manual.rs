//! Makes the code in the README and the manual run as doctests. A page needs two lines here.

#[doc = include_str!("../docs/attributes.md")]
struct Attributes;

#[doc = include_str!("../docs/patterns.md")]
struct Patterns;

#[doc = include_str!("../docs/recipes.md")]
struct Recipes;

#[doc = include_str!("../README.md")]
struct Readme;
