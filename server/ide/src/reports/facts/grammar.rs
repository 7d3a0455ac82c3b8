//! The facts about a context-free grammar.

use sentential_engine::grammar::{Grammar, Lookahead, Lookaheads, LrType, Nonterminal};
use sentential_engine::language::{Language, RegularityVerdict};
use sentential_engine::syntax::GrammarFile;
use serde::Serialize;

use super::{OVER_BUDGET, summary};
use crate::diagnostics::regular;
use crate::editing::annotations;
use crate::reading::{is_useful, own_nonterminals};
use crate::reports::json::{self, Object, ProductionJson};
use crate::views::tables;
use crate::wording::{Speller, list};
use crate::{Block, Declined, Host, classes};

#[derive(Debug)]
pub struct GrammarFacts<'a> {
    file: &'a GrammarFile,
    sets: &'a Lookaheads,
    /// Each class with whether the grammar is in it, if that is known.
    classes: Vec<(&'static str, Option<bool>)>,
    regularity: RegularityVerdict,
    /// Shift/reduce and reduce/reduce, unless that was over the budget.
    lalr1_conflicts: Option<[usize; 2]>,
    /// The same, in the kind of table that the file asks for.
    lr_conflicts: Option<[usize; 2]>,
}

#[derive(Serialize)]
pub struct Json<'a> {
    notation: String,
    start: &'a str,
    starts: Vec<&'a str>,
    nonterminals: Vec<&'a str>,
    terminals: Vec<&'a str>,
    productions: Vec<ProductionJson<'a>>,
    helpers: Vec<&'a str>,
    nullable: Vec<&'a str>,
    unproductive: Vec<&'a str>,
    useless: Vec<&'a str>,
    first: Object<'a, Vec<Option<&'a str>>>,
    follow: Object<'a, Vec<Option<&'a str>>>,
    ll1_conflicts: Vec<ConflictJson<'a>>,
    lalr1_conflicts: Option<[usize; 2]>,
    lr_type: &'static str,
    lr_conflicts: Option<[usize; 2]>,
    classes: Object<'a, Option<bool>>,
}

#[derive(Serialize)]
struct ConflictJson<'a> {
    nonterminal: &'a str,
    lookaheads: Vec<Option<&'a str>>,
}

fn sorted_names(grammar: &Grammar, set: impl Iterator<Item = Lookahead>) -> Vec<Option<&str>> {
    let mut names: Vec<_> = set.map(|lookahead| json::lookahead(grammar, lookahead)).collect();
    names.sort_unstable();
    names
}

impl<'a> GrammarFacts<'a> {
    pub fn of(file: &'a GrammarFile, host: &dyn Host) -> Result<Self, Declined> {
        let grammar = file.grammar();
        let (sets, budget) = (tables::lookaheads(grammar)?, host.budget());
        let lalr1_conflicts = grammar.lr(&budget).ok().map(|lr| lr.conflict_counts());
        let regularity = Language::Grammar(grammar).regularity(&crate::slow::brief_budget(host));
        let holds = |class| match class {
            classes::Class::Regular => classes::is_regular(&regularity),
            _ => class.holds(grammar, &budget),
        };
        let classes = classes::ALL.iter().map(|&(name, class)| (name, holds(class))).collect();
        let lr_conflicts = grammar.declared_lr(&budget).ok().map(|lr| lr.conflict_counts());
        Ok(Self { file, sets, classes, regularity, lalr1_conflicts, lr_conflicts })
    }

    pub fn json(&self) -> Json<'a> {
        let (file, grammar, sets) = (self.file, self.file.grammar(), self.sets);
        let those = |test: &dyn Fn(Nonterminal) -> bool| {
            grammar.nonterminals().filter(|&head| test(head)).map(|head| grammar.name(head)).collect()
        };
        let by_head = |set: &dyn Fn(Nonterminal) -> Vec<Option<&'a str>>| {
            Object(grammar.nonterminals().map(|head| (grammar.name(head), set(head))).collect())
        };
        let conflicts = grammar.ll1_conflicts().unwrap_or_default().into_iter().map(|conflict| ConflictJson {
            nonterminal: grammar.name(conflict.nonterminal),
            lookaheads: sorted_names(grammar, conflict.lookaheads.into_iter()),
        });
        Json {
            notation: file.describe_notation(),
            start: grammar.name(grammar.start()),
            starts: grammar.starts().map(|start| grammar.name(start)).collect(),
            nonterminals: those(&|_| true),
            terminals: grammar.terminals().map(|terminal| grammar.name(terminal)).collect(),
            productions: json::productions(grammar),
            helpers: those(&|head| file.expression(head).is_some()),
            nullable: those(&|head| grammar.is_nullable(head)),
            unproductive: those(&|head| !grammar.is_productive(head)),
            useless: those(&|head| !is_useful(file, head)),
            first: by_head(&|head| sorted_names(grammar, sets.first(head).map(Some))),
            follow: by_head(&|head| sorted_names(grammar, sets.follow(head))),
            ll1_conflicts: conflicts.collect(),
            lalr1_conflicts: self.lalr1_conflicts,
            lr_type: grammar.lr_type().name(),
            lr_conflicts: self.lr_conflicts,
            classes: Object(self.classes.clone()),
        }
    }

    pub fn text(&self) -> String {
        let (file, grammar, speller) = (self.file, self.file.grammar(), Speller { file: self.file });
        let those = |test: &dyn Fn(Nonterminal) -> bool| {
            list(own_nonterminals(file).filter(|&head| test(head)), |head| speller.symbol(head))
        };
        let classes_with = |answer: bool| {
            let classes = self.classes.iter().filter(|&&(_, holds)| holds == Some(answer));
            classes.map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
        };
        let ll1_conflicts = grammar.ll1_conflicts().unwrap_or_default();
        let counted = |counts: Option<[usize; 2]>| match counts {
            Some([shift, reduce]) => format!("{shift} shift/reduce, {reduce} reduce/reduce"),
            None => OVER_BUDGET.into(),
        };
        let mut lalr1_conflicts = counted(self.lalr1_conflicts);
        if grammar.lr_type() != LrType::Lalr {
            lalr1_conflicts += &format!("; with {}, {}", grammar.lr_type().name(), counted(self.lr_conflicts));
        }
        let summary = summary(&[
            ("Read as", file.describe_notation()),
            ("Size", annotations::size(file).join(", ")),
            ("Start", list(grammar.starts(), |start| speller.symbol(start))),
            ("Nullable", those(&|head| grammar.is_nullable(head))),
            ("Unproductive", those(&|head| !grammar.is_productive(head))),
            ("Useless", those(&|head| !is_useful(file, head))),
            ("Is", classes_with(true)),
            ("Is not", classes_with(false)),
            (
                "Regular",
                regular::answer(file, &self.regularity)
                    .map_or("unknown".into(), |(answer, proof)| format!("{answer}: {proof}")),
            ),
            ("LL(1) conflicts", list(&ll1_conflicts, |conflict| speller.symbol(conflict.nonterminal))),
            ("LALR(1) conflicts", lalr1_conflicts),
        ]);
        let sets = tables::first_and_follow(speller, self.sets, own_nonterminals(file));
        format!("{summary}\n{}", Block::plain_text(&[sets]))
    }
}
