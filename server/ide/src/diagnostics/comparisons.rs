//! `@equals` and `@subset-of`: claims about the whole language, against another file or an expression.

use sentential_engine::Budget;
use sentential_engine::language::{Claim, Comparison, Language};
use sentential_engine::syntax::{self, Directive, Reading, Span};

use super::assertions::{Objection, claims, objection};
use crate::comparison::{self, Lookup};
use crate::has_errors;
use crate::wording::ticked;

/// Each undecided comparison takes a whole budget, so after this many the rest are not tried.
const MAX_UNDECIDED: usize = 4;

pub fn test(reading: &Reading, lookup: Lookup, budget: &impl Fn() -> Budget) -> Vec<Objection> {
    let Some(own) = reading.language() else { return Vec::new() };
    let mut undecided = 0;
    let test = |directive: &Directive| {
        let whole = Span::new(0, directive.argument.len());
        let (span, failed, why) = match (undecided < MAX_UNDECIDED).then(|| compare(own, directive, lookup, &budget()))
        {
            Some(Ok(Comparison::Holds { .. })) => return None,
            Some(Ok(found)) => {
                let other = if comparison::expression_in(&directive.argument).is_some() {
                    "the expression".into()
                } else {
                    ticked(&directive.argument)
                };
                let failed = matches!(found, Comparison::Fails { .. });
                (
                    whole,
                    failed,
                    format!(
                        "{}: {}",
                        if failed { "fails" } else { "is undecided" },
                        comparison::explain(&found, ["this file", &other])
                    ),
                )
            }
            Some(Err((span, why))) => {
                (span.unwrap_or(whole), true, format!("cannot be checked: {}", why.trim_end_matches('.')))
            }
            None => (whole, false, format!("is not tried, since {MAX_UNDECIDED} comparisons before it are undecided")),
        };
        undecided += usize::from(!failed);
        Some(objection(directive, span, (failed, format!("`@{}` {why}.", directive.name))))
    };
    claims(reading, &["equals", "subset-of"]).filter_map(test).collect()
}

/// The error is what is wrong with the argument, and where in it.
fn compare(
    own: Language,
    directive: &Directive,
    lookup: Lookup,
    budget: &Budget,
) -> Result<Comparison, (Option<Span>, String)> {
    let claim = if directive.name == "equals" { Claim::Equal } else { Claim::Subset };
    let argument = &*directive.argument;
    if let Some(expression) = comparison::expression_in(argument) {
        let regex = syntax::read_regex(expression)
            .map_err(|problem| (Some(Span::new(problem.span.start + 1, problem.span.end + 1)), problem.message))?;
        return Ok(own.compare(Language::Regex(&regex), claim, budget));
    }
    let unquoted = ['"', '\''].iter().find_map(|&quote| argument.strip_prefix(quote)?.strip_suffix(quote));
    let other = lookup(unquoted.unwrap_or(argument)).map_err(|why| (None, why))?;
    let language = other.language().filter(|_| !has_errors(&other));
    let language = language.ok_or_else(|| (None, format!("`{argument}` has errors")))?;
    Ok(own.compare(language, claim, budget))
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
        let all_words = "# @equals /(a|b)*/\nS -> a S a | b S b | a S b | b S a | a | b | ε\n";
        diagnostics(
            "assertion-undecided",
            all_words,
            expect![[r#"
            1 «/(a|b)*/» `@equals` is undecided: no word of up to 10 terminals refutes it, nor any that was sampled, but no proof was found. Every word of this file is proved to be in the expression.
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
