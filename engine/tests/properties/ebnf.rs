//! Lowering EBNF keeps the language, and the number of ways in which each word matches.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use sentential_engine::{Transformation, syntax};

use crate::plain::{Plain, Word, read};
use crate::{ample, config, oracle, transformations};

const MAX_LENGTH: usize = 4;

#[derive(Clone, Debug)]
enum Expression {
    Letter(char),
    Sequence(Vec<Expression>),
    /// Each choice starts with its own letter, since equal choices count once.
    Choice(Vec<Expression>),
    /// `?`, `*`, `+`, `[` or `{`
    Repeat(char, Box<Expression>),
}

type Counts = BTreeMap<Word, u8>;

fn product(fronts: &Counts, backs: &Counts) -> Counts {
    let mut result = Counts::new();
    for (front, left) in fronts {
        for (back, right) in backs.iter().filter(|(back, _)| front.len() + back.len() <= MAX_LENGTH) {
            oracle::add(&mut result, [&front[..], back].concat(), left * right);
        }
    }
    result
}

fn sum(mut left: Counts, right: Counts) -> Counts {
    right.into_iter().for_each(|(word, count)| oracle::add(&mut left, word, count));
    left
}

impl Expression {
    fn matches(&self) -> Counts {
        let nothing = || Counts::from([(Word::new(), 1)]);
        match self {
            Self::Letter(letter) => [(vec![letter.to_string()], 1)].into(),
            Self::Sequence(parts) => parts.iter().fold(nothing(), |front, part| product(&front, &part.matches())),
            Self::Choice(parts) => {
                let choices = parts
                    .iter()
                    .zip('a'..)
                    .map(|(part, letter)| product(&Self::Letter(letter).matches(), &part.matches()));
                choices.fold(Counts::new(), sum)
            }
            Self::Repeat('?' | '[', inner) => sum(nothing(), inner.matches()),
            Self::Repeat(operator, inner) => {
                let once = inner.matches();
                let any = oracle::fixed_point(Counts::new(), |known| sum(nothing(), product(&once, known)));
                if *operator == '+' { product(&once, &any) } else { any }
            }
        }
    }

    fn write(&self) -> String {
        match self {
            Self::Letter(letter) => format!("\"{letter}\""),
            Self::Sequence(parts) => parts.iter().map(Self::write).collect::<Vec<_>>().join(" "),
            Self::Choice(parts) => {
                let choices: Vec<String> =
                    parts.iter().zip('a'..).map(|(part, letter)| format!("\"{letter}\" {}", part.write())).collect();
                format!("( {} )", choices.join(" | "))
            }
            Self::Repeat('[', inner) => format!("[ {} ]", inner.write()),
            Self::Repeat('{', inner) => format!("{{ {} }}", inner.write()),
            Self::Repeat(operator, inner) if matches!(**inner, Self::Letter(_) | Self::Choice(_)) => {
                format!("{}{operator}", inner.write())
            }
            Self::Repeat(operator, inner) => format!("( {} ){operator}", inner.write()),
        }
    }
}

fn expressions() -> impl Strategy<Value = Expression> {
    proptest::char::range('a', 'b').prop_map(Expression::Letter).prop_recursive(3, 10, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 2..4).prop_map(Expression::Sequence),
            vec(inner.clone(), 2..3).prop_map(Expression::Choice),
            (proptest::sample::select(vec!['?', '*', '+', '[', '{']), inner)
                .prop_map(|(operator, inner)| Expression::Repeat(operator, inner.into())),
        ]
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn lowering_adds_and_removes_no_ambiguity(expression in expressions()) {
        let plain = Plain::of(read(&format!("start ::= {}\n", expression.write())).grammar());
        prop_assert_eq!(&oracle::tree_counts(&plain, MAX_LENGTH)["start"], &expression.matches());
    }

    #[test]
    fn transformations_keep_the_language(first in expressions(), second in expressions(), third in expressions()) {
        let text = format!("start ::= {} other | {} dead? ;\nother ::= {} ;\ndead ::= dead \"a\" ;\n", first.write(), second.write(), third.write());
        let file = read(&text);
        for transformation in transformations::rewriting() {
            let result = syntax::apply(&text, &file.transform(transformation, &ample()).unwrap());
            let after = Plain::of(read(&result).grammar());
            prop_assert_eq!(oracle::language(&after, MAX_LENGTH), transformations::intended(transformation, &Plain::of(file.grammar()), MAX_LENGTH), "{}", result);
            prop_assert_ne!(transformations::has_form(transformation, &after), Some(false), "{}", result);
            prop_assert!(transformation != Transformation::ExpandEbnf || !result.contains(['(', '[', '{', '*', '+', '?']), "{}", result);
        }
    }
}
