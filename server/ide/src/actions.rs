//! Code actions: the fixes of the diagnostics at the cursor, and the transformations of the whole file.

use sentential_engine::automaton::State;
use sentential_engine::grammar::Repair;
use sentential_engine::syntax::{self, Edit, Reading, Refactoring, Span};
use sentential_engine::{Budget, Refusal, Transformation};

use super::diagnostics::{Diagnostic, allow, pushdown};
use super::states_of;

/// What an action does. All but `Edits` is worked out only when it is asked for.
#[derive(Clone, Debug)]
pub enum Change {
    Edits(Vec<Edit>),
    Transform(Transformation),
    Repair(Repair),
    Refactor(Refactoring),
    Merge(Vec<State>),
    /// An expression is no file, so in an editor it becomes an `@equals` directive.
    StateExpression,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub title: String,
    /// `quickfix`, `refactor.inline`, `refactor.extract` or `refactor.rewrite.NAME`
    pub kind: String,
    pub change: Change,
    /// The diagnostics that it fixes, by their place in the list given to `at`.
    pub fixes: Vec<usize>,
}

/// The actions for a selection. `wants` says which kinds the client asked for.
pub fn at(reading: &Reading, diagnostics: &[Diagnostic], selection: Span, wants: impl Fn(&str) -> bool) -> Vec<Action> {
    let mut actions: Vec<Action> = Vec::new();
    let here = || {
        diagnostics.iter().enumerate().filter(|(_, diagnostic)| diagnostic.span.touches(selection) && wants("quickfix"))
    };
    let cures = here().map(|(number, diagnostic)| (number, diagnostic.remedy.changes(reading)));
    let silencers = here().map(|(number, diagnostic)| (number, allow::fixes(reading, diagnostic)));
    for (number, changes) in cures.chain(silencers) {
        for (title, change) in changes {
            let same = |known: &&mut Action| match (&known.change, &change) {
                (Change::Edits(old), Change::Edits(new)) => old == new,
                _ => known.title == title,
            };
            match actions.iter_mut().find(same) {
                Some(known) => known.fixes.push(number),
                None => actions.push(Action { title, kind: "quickfix".into(), change, fixes: vec![number] }),
            }
        }
    }
    let local = if let Reading::Grammar(file) = reading { file.refactorings_at(selection) } else { Vec::new() };
    for refactoring in local {
        let kind = match refactoring.name() {
            name @ ("inline" | "extract") => format!("refactor.{name}"),
            name => format!("refactor.rewrite.{name}"),
        };
        if wants(&kind) {
            actions.push(Action {
                title: refactoring.title().into(),
                kind,
                change: Change::Refactor(refactoring),
                fixes: Vec::new(),
            });
        }
    }
    for transformation in Transformation::all().filter(|&transformation| changes_something(reading, transformation)) {
        let kind = format!("refactor.rewrite.{}", transformation.name());
        if wants(&kind) {
            let title = title(reading, transformation).into();
            let is_expression = transformation == Transformation::ToRegex;
            let change = if is_expression { Change::StateExpression } else { Change::Transform(transformation) };
            actions.push(Action { title, kind, change, fixes: Vec::new() });
        }
    }
    actions
}

pub fn title(reading: &Reading, transformation: Transformation) -> &'static str {
    match (reading, transformation) {
        (Reading::Automaton(_), Transformation::RemoveUseless) => "Remove useless states",
        (Reading::Pushdown(_), Transformation::RemoveUseless) => "Remove useless states and moves",
        (Reading::Automaton(_), Transformation::RemoveEpsilon) => "Remove ε-moves",
        (_, Transformation::ToRegex) => "Add the regular expression, as `@equals`",
        _ => transformation.title(),
    }
}

fn changes_something(reading: &Reading, transformation: Transformation) -> bool {
    match reading {
        Reading::Grammar(file) => !transformation.is_export() && file.is_changed_by(transformation),
        Reading::Automaton(file) => file.is_changed_by(transformation),
        Reading::Pushdown(file) => file.is_changed_by(transformation, &pushdown::quick_budget()),
        _ => false,
    }
}

/// The extension of the file in which the result belongs, if that is another kind than this one.
pub fn sibling_extension(reading: &Reading, transformation: Transformation) -> Option<&'static str> {
    match transformation {
        _ if !syntax::changes_kind(reading.language()?, transformation) => None,
        Transformation::ToRegex => None,
        Transformation::ToAutomaton | Transformation::ToPda => Some("aut"),
        _ => Some("cfg"),
    }
}

fn expression_directive(reading: &Reading, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
    let expression = reading.language().ok_or(Refusal::SyntaxErrors)?.to_regex(budget)?;
    let directive = format!("@equals /{expression}/");
    if reading.directives().iter().any(|known| format!("@{} {}", known.name, known.argument) == directive) {
        return Err(Refusal::NotApplicable("the file has that directive already".into()));
    }
    let edit = match reading {
        // In a block comment, the `*/` that ends many expressions would end the comment.
        Reading::Grammar(file) if file.is_yacc() => None,
        Reading::Grammar(file) => Some(file.directive_above(0, &directive))
            .filter(|edit| !edit.text.starts_with(['/', '(']) || edit.text.starts_with("//")),
        other => states_of(other).and_then(|file| file.directive_above(0, &directive)),
    };
    edit.map(|edit| vec![edit])
        .ok_or_else(|| Refusal::NotApplicable("the file has no line comment to put it in".into()))
}

impl Change {
    /// The refusals that take no work to foresee.
    pub fn precheck(&self, reading: &Reading) -> Result<(), Refusal> {
        match (self, reading) {
            (Change::Transform(transformation), Reading::Grammar(file)) => file.can_transform(*transformation),
            (Change::Edits(_), _) => Ok(()),
            _ if super::has_errors(reading) => Err(Refusal::SyntaxErrors),
            _ => Ok(()),
        }
    }

    pub fn edits(&self, reading: &Reading, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        match (self, reading) {
            (Change::Edits(edits), _) => Ok(edits.clone()),
            (Change::Transform(transformation), Reading::Grammar(file)) => file.transform(*transformation, budget),
            (Change::Transform(transformation), Reading::Automaton(file)) => file.transform(*transformation, budget),
            (Change::Transform(transformation), Reading::Pushdown(file)) => file.transform(*transformation, budget),
            (Change::Merge(states), Reading::Automaton(file)) => file.merge(states),
            (Change::StateExpression, _) => self.precheck(reading).and_then(|()| expression_directive(reading, budget)),
            (Change::Repair(repair), Reading::Grammar(file)) => file.repair(*repair),
            (Change::Refactor(refactoring), Reading::Grammar(file)) => file.refactor(refactoring),
            (_, Reading::Unrestricted(_)) => Err(Refusal::NotApplicable("the grammar is not context-free".into())),
            _ => Err(Refusal::SyntaxErrors),
        }
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, offered};

    #[test]
    fn epsilon_removal() {
        apply(
            "Remove ε",
            "S → aSb | ε\n",
            expect![[r#"
            S₀ → S | ε
            S → aSb | ab
        "#]],
        );
        apply(
            "Remove ε",
            "S → ABC # all\nA → aA | ε\nB → bB | ε\nC → ε # none\n",
            expect![[r#"
            S → AB | A | B | ε # all
            A → aA | a
            B → bB | b
            # none
        "#]],
        );
        apply(
            "Remove ε",
            "%start L\nI -> 'x'\nL -> L I\nL ->\n",
            expect![[r#"
            %start L0
            L0 -> L
            L0 ->
            I -> 'x'
            L -> L I
            L -> I
        "#]],
        );
    }

    #[test]
    fn rules_that_wait_for_an_undefined_symbol_are_kept() {
        apply(
            "Remove ε",
            "S -> a A\nA -> B b | ε\n",
            expect![[r#"
            S -> a A | a
            A -> B b
        "#]],
        );
    }

    #[test]
    fn chomsky_normal_form() {
        apply(
            "Convert to Chomsky",
            "<list> ::= <item> , <list>\n         | <item>\n<item> ::= x | <item>\n",
            expect![[r#"
                <list> ::= <item> <list_1>
                         | x
                <list_1> ::= <t_comma> <list>
                <item> ::= x
                <t_comma> ::= ,
            "#]],
        );
        apply(
            "Convert to Chomsky",
            "S -> 0S1 | X\r\nX -> S | 2\r\n",
            expect![[r#"
            S -> YU | 2␍
            U -> SZ␍
            Y -> 0␍
            Z -> 1␍
        "#]],
        );
    }

    #[test]
    fn a_directive_keeps_the_reading_where_the_result_would_change_it() {
        apply(
            "Convert to Chomsky",
            "S -> A $\nA -> a\n",
            expect![[r#"
            # @epsilon none
            S -> A T_dollar
            A -> a
            T_dollar -> $
        "#]],
        );
    }

    #[test]
    fn unit_removal() {
        apply(
            "Remove unit",
            "S -> A | a # top\nA -> B | b\nB -> S | c A\n",
            expect![[r#"
            S -> c A | b | a # top
            A -> a | c A | b
        "#]],
        );
    }

    #[test]
    fn greibach_normal_form() {
        apply(
            "Convert to Greibach",
            "E → E+T | T\nT → (E) | a\n",
            expect![[r#"
            E → (EX | (EXY | a | aY
            Y → +T | +TY
            T → (EX | a
            X → )
        "#]],
        );
        apply(
            "Convert to Greibach",
            "S → aSb | ε\n",
            expect![[r#"
            S₀ → aSB | aB | ε
            S → aSB | aB
            B → b
        "#]],
        );
    }

    #[test]
    fn left_recursion_direct_indirect_and_hidden() {
        apply(
            "Remove left",
            "list -> list ',' ID | ID # items\n",
            expect![[r#"
                list -> ID list_tail # items
                list_tail -> ',' ID list_tail |
            "#]],
        );
        apply(
            "Remove left",
            "S → Aa | b\nA → Ac | Sd | ε\n",
            expect![[r#"
            S → Aa | b
            A → bdA' | A'
            A' → cA' | adA' | ε
        "#]],
        );
        apply(
            "Remove left",
            "S → BSa | b\nB → c | ε\n",
            expect![[r#"
            S → BSaS' | bS'
            S' → aS' | ε
            B → c
        "#]],
        );
    }

    #[test]
    fn left_factoring() {
        apply(
            "Left-factor",
            "S -> if c S | if c S else S | if d | x\n",
            expect![[r#"
            S -> if S' | x
            S' -> c S S'' | d
            S'' -> else S | epsilon
        "#]],
        );
    }

    #[test]
    fn expanding_ebnf() {
        apply(
            "Expand EBNF",
            "list = item { \",\" item } [ \",\" ] ; (* all *)\nitem = \"x\" ;\n",
            expect![[r#"
            list = item list_rep list_opt ; (* all *)
            list_rep = "," item list_rep | "" ;
            list_opt = "," | "" ;
            item = "x" ;
        "#]],
        );
    }

    #[test]
    fn changing_the_language() {
        apply(
            "Reverse",
            "S → aSbc | d\n",
            expect![[r#"
            S → cbSa | d
        "#]],
        );
        apply(
            "Take the Kleene",
            "S → aSb | c\n",
            expect![[r#"
            S₀ → SS₀ | ε
            S → aSb | c
        "#]],
        );
        apply(
            "Apply the homo",
            "# @map x=y z\nS -> 'x' S | 'w'\n",
            expect![[r#"
            # @map x=y z
            S -> 'y' 'z' S | 'w'
        "#]],
        );
    }

    #[test]
    fn inlining() {
        apply(
            "Inline `A` here",
            "S -> A x ¦A\nA -> a | b\n",
            expect![[r#"
            S -> A x a | A x b
            A -> a | b
        "#]],
        );
        apply(
            "Inline `A` everywhere",
            "S -> A x A\n¦A -> a | ε # why\n",
            expect![[r#"
            S -> a x a | a x | x a | x
            # why
        "#]],
        );
    }

    #[test]
    fn extracting() {
        apply(
            "Extract",
            "S -> a ¦b S¦ c | d\n",
            expect![[r#"
            S -> a S_1 c | d
            S_1 -> b S
        "#]],
        );
        apply(
            "Extract",
            "S -> ¦a | b¦ | c S\n",
            expect![[r#"
            S -> S_1 | c S
            S_1 -> a | b
        "#]],
        );
    }

    #[test]
    fn merging_and_splitting() {
        apply(
            "Merge",
            "¦S -> 'a' [0.5] # first\nB -> 'b' [1.0]\nS -> B [0.5] # second\n",
            expect![[r#"
            S -> 'a' [0.5] | B [0.5] # first
            B -> 'b' [1.0]
            # second
        "#]],
        );
        apply(
            "Split",
            "¦s : a # first\n  | b\n  | s a\n  ;\n",
            expect![[r#"
            s : a
              ; # first
            s : b
              ;
            s : s a
              ;
        "#]],
        );
    }

    #[test]
    fn not_offered_where_nothing_changes_or_text_could_be_lost() {
        assert_eq!(
            offered("S -> a A a\nA -> b¦"),
            [
                "Convert to Chomsky normal form",
                "Convert to Greibach normal form",
                "Take the Kleene star (changes the language)",
                "Convert to a strongly right-linear grammar",
                "Convert to a left-linear grammar",
                "Convert to a finite automaton",
                "Add the regular expression, as `@equals`",
                "Convert to a pushdown automaton"
            ]
        );
        assert_eq!(offered("S -> a S b | ε\nS -> ¦'"), [""; 0]);
        assert_eq!(offered("S -> 'a' S 'b' [0.5]\nS -> [0.5]\n¦"), ["Convert to a pushdown automaton"]);
        assert_eq!(offered("%%\ns : 'a' s 'b' { f(); } | ;"), ["Convert to a pushdown automaton"]);
        assert!(!offered("S -> A\n¦A -> a A | b").iter().any(|title| title.starts_with("Inline")));
    }
}
