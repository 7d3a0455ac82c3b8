//! The LR classes and conflict counts.

use proptest::prelude::*;
use sentential_engine::grammar::LrClass;

use crate::plain::{Plain, grammars, production};
use crate::{ample, config, lr_oracle};

fn classes(plain: &Plain) -> [bool; 4] {
    let grammar = plain.build();
    let lr = grammar.lr(&ample()).unwrap();
    [LrClass::Lr0, LrClass::Slr1, LrClass::Lalr1, LrClass::Lr1].map(|class| lr.is_in(class, &ample()).unwrap())
}

/// Random grammars are hardly ever LR(1) without being LALR(1), so these start from one that is.
fn near_lr1() -> impl Strategy<Value = Plain> {
    ("[abcAB]{0,2}", "[abcAB]{0,2}", "[c]{0,2}").prop_map(|(left, right, shared)| {
        let rules = [
            ('S', "aAa"),
            ('S', "aBb"),
            ('S', "bAb"),
            ('S', "bBa"),
            ('A', &shared),
            ('B', &shared),
            ('A', &left),
            ('B', &right),
        ];
        Plain { start: "S".into(), productions: rules.map(|(head, body)| production(head, body)).into() }.tidy()
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn classes_and_conflicts_match_the_textbook_construction(plain in prop_oneof![3 => grammars(), 1 => near_lr1()]) {
        let (grammar, expected) = (plain.build(), lr_oracle::verdicts(&plain));
        let lr = grammar.lr(&ample()).unwrap();
        prop_assert_eq!(classes(&plain), expected.classes);
        prop_assert_eq!(lr.conflict_counts(), expected.lalr_conflicts);
        prop_assert_eq!(lr.conflicts(&ample()).unwrap().is_empty(), expected.classes[2]);
    }
}

#[test]
fn merging_states_can_lose_lr1() {
    let rules = [('S', "aAa"), ('S', "aBb"), ('S', "bAb"), ('S', "bBa"), ('A', "c"), ('B', "c")];
    let plain = Plain { start: "S".into(), productions: rules.map(|(head, body)| production(head, body)).into() };
    assert_eq!(classes(&plain), [false, false, false, true]);
}
