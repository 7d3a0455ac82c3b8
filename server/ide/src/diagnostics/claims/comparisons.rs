//! `@equals` and `@subset-of`: claims about the whole language, against another file or an expression.

use sentential_engine::language::{Claim, Comparison, Explanation, Language};
use sentential_engine::syntax::{self, Directive, Reading, Span};

use super::{Fails, Undecided, Unmet, to_test};
use crate::Host;
use crate::assumptions::Assumptions;
use crate::reading::{expression_in, whole_language};
use crate::wording::{comparison, ticked};

pub const DIRECTIVES: &[&str] = &["equals", "subset-of"];
/// Each undecided comparison takes a whole budget, so after this many the rest are not tried.
const MAX_UNDECIDED: usize = 4;

/// A claim that holds of this very text.
#[derive(Clone, Debug)]
pub struct Proved {
    name: String,
    argument: String,
    /// What is shown on the directive.
    pub label: &'static str,
    pub proof: String,
    pub explanation: Explanation,
    pub other_name: String,
}

impl Proved {
    pub fn is_of(&self, directive: &Directive) -> bool {
        self.name == directive.name && self.argument == directive.argument
    }
}

pub fn test(reading: &Reading, host: &dyn Host) -> (Vec<Proved>, Vec<Unmet>) {
    let Some(own) = reading.language() else { return Default::default() };
    let (mut proved, mut unmet, mut undecided) = (Vec::new(), Vec::new(), 0);
    let assumptions = Assumptions::of(reading);
    for directive in to_test(reading, DIRECTIVES) {
        if undecided >= MAX_UNDECIDED {
            let message = format!(
                "`@{}` is not tried, since {MAX_UNDECIDED} comparisons before it are undecided.",
                directive.name
            );
            unmet.push(Unmet::new(directive, whole(directive), Undecided(message)));
            continue;
        }
        match test_one(own, &assumptions, directive, host) {
            Ok(claim) => proved.push(claim),
            Err(claim) => {
                undecided += usize::from(matches!(claim.objection, Undecided(_)));
                unmet.push(claim);
            }
        }
    }
    (proved, unmet)
}

fn whole(directive: &Directive) -> Span {
    Span::new(0, directive.argument.len())
}

fn test_one(own: Language, assumptions: &Assumptions, directive: &Directive, host: &dyn Host) -> Result<Proved, Unmet> {
    let (argument, name) = (&*directive.argument, format!("@{}", directive.name));
    let claim = if directive.name == "equals" { Claim::Equal } else { Claim::Subset };
    let bad_argument = |span: Span, why: &str| {
        Unmet::new(directive, span, Fails(format!("`{name}` cannot be checked: {}.", why.trim_end_matches('.'))))
    };
    let (found, other_name) = if let Some(expression) = expression_in(argument) {
        let after_slash = |span: Span| Span::new(span.start + 1, span.end + 1);
        let regex = syntax::read_regex(expression)
            .map_err(|problem| bad_argument(after_slash(problem.span), &problem.message))?;
        (own.compare(Language::Regex(&regex), claim, &host.budget()), "the expression".into())
    } else {
        let unquoted = ['"', '\''].iter().find_map(|&quote| argument.strip_prefix(quote)?.strip_suffix(quote));
        let other = host.look_up(unquoted.unwrap_or(argument)).map_err(|why| bad_argument(whole(directive), &why))?;
        let Some(language) = whole_language(other.reading()) else {
            return Err(bad_argument(whole(directive), &format!("`{argument}` has errors")));
        };
        (own.compare(language, claim, &host.budget()), ticked(argument))
    };
    let why = comparison::explain(&found, ["this file", &other_name]);
    let objection = match found {
        Comparison::Holds { proof, explanation, .. } => match assumptions.against_proof() {
            Some(why) => Undecided(why.into()),
            None => {
                let is_empty = matches!(own, Language::Grammar(grammar) if !grammar.is_productive(grammar.start()));
                let label = if is_empty { "proved, but the language is empty" } else { "proved" };
                let (name, argument) = (directive.name.clone(), argument.into());
                return Ok(Proved { name, argument, label, proof, explanation, other_name });
            }
        },
        Comparison::Fails { .. } => Fails(why),
        Comparison::Unknown { .. } => Undecided(why),
    };
    Err(Unmet::new(directive, whole(directive), objection.about(&name)))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn a_false_claim_has_a_word_and_its_side() {
        diagnostics(
            "assertion-failed",
            "# @equals /a*b*/\n# @subset-of /(ab)*/\n# @subset-of /a*b*/\nS -> a S b | ε\n",
            expect![[r#"
                1 «/a*b*/» `@equals` fails: `a` is in the expression, but not in this file. No shorter word shows it.
                2 «/(ab)*/» `@subset-of` fails: `aabb` is in this file, but not in the expression. No shorter word shows it.
            "#]],
        );
        none("assertion-undecided", "# @subset-of /a*b*/\nS -> a S b | ε\n");
    }

    #[test]
    fn what_is_not_proved_is_undecided() {
        // It differs only in words of more than 4096 terminals.
        let all_words = "# @equals /a*b*/\nS → aSb | Sb | A\nA → BBBBBBBBBBBBBBBB\nB → CCCCCCCCCCCCCCCC\nC → DDDDDDDDDDDDDDDD\nD → a | ε\n";
        diagnostics(
            "assertion-undecided",
            all_words,
            expect![[r#"
                1 «/a*b*/» `@equals` is undecided: no word of up to 14 terminals refutes it, nor any that was sampled, but no proof was found. Every word of this file is proved to be in the expression. The goal `a ⟨0⟩` ⊆ `S` stayed open.
            "#]],
        );
        none("assertion-failed", all_words);
    }

    #[test]
    fn a_bad_argument_is_an_error_on_its_place() {
        diagnostics(
            "assertion-failed",
            "# @equals /a(b/\n# @equals other.cfg\nS -> a\n",
            expect![[r#"
            1 «(» `@equals` cannot be checked: This bracket is never closed. As a letter it is written `'('`.
            2 «other.cfg» `@equals` cannot be checked: there is no file `other.cfg`.
        "#]],
        );
    }
}
