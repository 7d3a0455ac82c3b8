//! Each transformation, after printing and re-reading: the same language, the promised form, and every comment.

use proptest::prelude::*;
use sentential_engine::syntax;
use sentential_engine::{Refusal, Transformation};

use crate::notations::{self, Style, styles};
use crate::plain::{Plain, Sym, grammars, production, read};
use crate::{ample, config, oracle};

const MAX_LENGTH: usize = 5;

fn has_only_a_free_start_epsilon(plain: &Plain) -> bool {
    let start_is_used = plain.productions.iter().any(|(_, body)| body.contains(&Sym::N(plain.start.clone())));
    plain.productions.iter().all(|(head, body)| !body.is_empty() || *head == plain.start && !start_is_used)
}

pub fn has_form(transformation: Transformation, plain: &Plain) -> bool {
    let binary = |body: &Vec<Sym>| matches!(body[..], [] | [Sym::T(_)] | [Sym::N(_), Sym::N(_)]);
    match transformation {
        Transformation::RemoveUseless => oracle::reduced(plain) == *plain,
        Transformation::RemoveEpsilon => has_only_a_free_start_epsilon(plain),
        Transformation::Cnf => {
            has_only_a_free_start_epsilon(plain) && plain.productions.iter().all(|(_, body)| binary(body))
        }
        other => panic!("{other:?} has no promised form here"),
    }
}

fn undefined(plain: &Plain) -> oracle::Names {
    plain.nonterminals().into_iter().filter(|name| plain.productions.iter().all(|(head, _)| head != name)).collect()
}

fn check(plain: &Plain, text: &str, transformation: Transformation) -> Result<(), TestCaseError> {
    let edits = match read(text).transform(transformation, &ample()) {
        Err(Refusal::EmptyLanguage) if !oracle::productive(plain).contains(&plain.start) => return Ok(()),
        result => result.map_err(|refusal| TestCaseError::fail(format!("{refusal}\n{text}")))?,
    };
    prop_assert_eq!(edits.is_empty(), has_form(transformation, plain));
    let result = syntax::apply(text, &edits);
    let after = Plain::of(read(&result).grammar());
    prop_assert_eq!(oracle::language(&after, MAX_LENGTH), oracle::language(plain, MAX_LENGTH), "{}", result);
    prop_assert!(has_form(transformation, &after), "{}", result);
    prop_assert!(undefined(&after).is_subset(&undefined(plain)), "{}", result);
    for word in ["remark", "inner"] {
        prop_assert_eq!(result.matches(word).count(), text.matches(word).count(), "{}", result);
    }
    prop_assert_eq!(result.replace("\r\n", "").contains('\n'), text.replace("\r\n", "").contains('\n'));
    Ok(())
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn every_transformation_in_every_notation(plain in grammars(), style in styles(), newline in "\n|\r\n", last_newline in any::<bool>()) {
        let text = notations::write(&plain, style).replace('\n', &newline);
        let text = if last_newline || !text.trim_end().contains('\n') { &text } else { text.trim_end() };
        for transformation in Transformation::all() {
            check(&plain, text, transformation)?;
        }
    }

    /// With no directive and with terminals that mean something else in other places.
    #[test]
    fn awkward_terminals_survive(plain in grammars(), compact in any::<bool>(), terminals in proptest::sample::subsequence("01$#;.()*/-<>_XZ'".chars().collect::<Vec<_>>(), 3)) {
        let text = notations::write(&plain, if compact { Style::Compact } else { Style::Spaced });
        let rules = text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(['#', '/']).next().unwrap().trim_end());
        let swap = |c: char| "abc".find(c).map_or(c, |at| terminals[at]);
        let text: String = rules.flat_map(|line| line.chars().map(swap).chain(['\n'])).collect();
        // However such a text is read, the result must be read in the same way.
        let syntax::Reading::Grammar(file) = syntax::read(&text, None) else { return Ok(()) };
        for transformation in Transformation::all().filter(|_| !file.has_errors()) {
            if file.transform(transformation, &ample()) != Err(Refusal::Unwritable) {
                check(&Plain::of(file.grammar()), &text, transformation)?;
            }
        }
    }
}

#[test]
fn forty_nullable_symbols_stay_polynomial() {
    let productions = vec![
        production('S', &"AB".repeat(20)),
        production('A', "a"),
        production('A', ""),
        production('B', "b"),
        production('B', ""),
    ];
    let plain = Plain { start: "S".into(), productions };
    for (transformation, most) in [(Transformation::RemoveEpsilon, 200), (Transformation::Cnf, 40 * 40)] {
        for style in [Style::Compact, Style::Nltk] {
            let text = notations::write(&plain, style);
            check(&plain, &text, transformation).unwrap();
            let result = syntax::apply(&text, &read(&text).transform(transformation, &ample()).unwrap());
            assert!(read(&result).grammar().productions().len() <= most);
        }
    }
}
