//! Whether a bare name with no rule is a terminal, or a nonterminal that someone forgot to define.
//!
//! It is a nonterminal if it looks like the file's heads and unlike its terminals.

use crate::syntax::grammar::names::is_letter_name;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// `expr`, `classDecl`, and any script without case.
    Lower,
    /// `S`, `E'`, `A1`
    Letter,
    /// `Det`
    Capitalised,
    /// `NP`, `IDENTIFIER`
    Capitals,
    Number,
}

fn shape(name: &str) -> Shape {
    match name.chars().find(|c| c.is_alphanumeric()) {
        Some(first) if first.is_numeric() => Shape::Number,
        Some(first) if first.is_uppercase() && is_letter_name(name) => Shape::Letter,
        Some(first) if first.is_uppercase() && has_lower_case(name) => Shape::Capitalised,
        Some(first) if first.is_uppercase() => Shape::Capitals,
        _ => Shape::Lower,
    }
}

fn has_lower_case(name: &str) -> bool {
    name.bytes().any(|byte| byte.is_ascii_lowercase()) || !name.is_ascii() && name.contains(char::is_lowercase)
}

/// `NUMBER`, but not `N`.
pub(super) fn is_capitals(name: &str) -> bool {
    name.starts_with(crate::syntax::chars::is_word) && shape(name) == Shape::Capitals
}

/// `NP`, `VP`, `ADJP`
pub(super) fn is_phrase_category(name: &str) -> bool {
    name.ends_with('P') && (name.len() == 2 || name.len() == 4 && name.starts_with("AD"))
}

/// The verdict on each shape, for one file.
pub(crate) struct Census {
    undefined: [bool; 5],
    phrases_are_undefined: bool,
}

impl Census {
    /// `ruleless` lists each distinct name once. `quotes` says whether the file has quoted terminals.
    pub fn new<'a>(
        heads: impl Iterator<Item = &'a str>,
        ruleless: impl Iterator<Item = &'a str>,
        quotes: bool,
    ) -> Self {
        let (heads, ruleless) = (count(heads), count(ruleless));
        let [lower, letter, capitalised, capitals, number] = heads;
        let all_heads: usize = heads.iter().sum();
        let capital_heads = 2 * (letter + capitalised + capitals) >= all_heads;
        let of = |shape: Shape| ruleless[shape as usize];
        let plain_terminals = quotes || of(Shape::Lower) + of(Shape::Number) > 0;
        let undefined = [
            match quotes {
                true => 4 * lower >= all_heads,
                false => 2 * lower > all_heads && of(Shape::Capitals) > of(Shape::Lower),
            },
            // Three or more among heads that are words are an alphabet, as in `Hex -> A | B | C`.
            capital_heads && (letter > 1 || letter == all_heads || of(Shape::Letter) < 3),
            (capital_heads || quotes && capitalised > 0)
                && (plain_terminals || capitalised > 0 && of(Shape::Capitals) > of(Shape::Capitalised)),
            plain_terminals && capitals > 0 && (2 * (capitals + letter) > all_heads || capitals >= of(Shape::Capitals)),
            number == all_heads && of(Shape::Lower) + of(Shape::Letter) > 0,
        ];
        Self {
            undefined: undefined.map(|verdict| verdict && all_heads > 0),
            phrases_are_undefined: capital_heads && all_heads > 0,
        }
    }

    pub fn is_nonterminal(&self, name: &str) -> bool {
        name.starts_with(crate::syntax::chars::is_word)
            && (self.undefined[shape(name) as usize] || self.phrases_are_undefined && is_phrase_category(name))
    }
}

fn count<'a>(names: impl Iterator<Item = &'a str>) -> [usize; 5] {
    let mut counts = [0; 5];
    names.for_each(|name| counts[shape(name) as usize] += 1);
    counts
}
