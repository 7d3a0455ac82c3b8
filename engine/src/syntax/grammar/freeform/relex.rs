//! After an edit within one rule's line, only that line is cut into tokens again. The later passes run as always.
//!
//! Cutting is half of the work of reading. It is safe to keep the rest of it only if neither the old line nor the new
//! has a mark that can reach another line, or that decides a habit of the whole file.

use super::habits::Habits;
use super::outline::Outline;
use super::{labels, lexer, sets};
use crate::syntax::grammar::token::{Kind, Token, Tokens};
use crate::syntax::grammar::tree::{Memo, Source};
use crate::syntax::{Span, text};

/// Block comments, continuations and escapes, declarations, directives, rules that share a line, and weights.
const FAR_REACHING: [char; 9] = ['*', '\\', '%', '@', ';', ',', '.', '\n', '\r'];

/// What the lexer found, before later passes refined it.
#[derive(Debug)]
pub(super) struct Lexed {
    kinds: Vec<Kind>,
    /// Each head of the outline, less repeats in a row.
    heads: Vec<Span>,
    rules: usize,
    arrow: Span,
    letter_heads: bool,
    escapes: bool,
    habits: Habits,
}

impl Memo for Lexed {}

impl Lexed {
    /// Nothing, if the outline depends on what the bodies of rules say.
    pub fn of(tokens: &Tokens, outline: &Outline, escapes: bool) -> Option<Self> {
        (outline.follows_from_heads && outline.rules > 0).then(|| Self {
            kinds: tokens.list.iter().map(|token| token.kind).collect(),
            heads: outline.heads.clone(),
            rules: outline.rules,
            arrow: Span::of(tokens.text, outline.arrow),
            letter_heads: outline.letter_heads,
            escapes,
            habits: outline.habits,
        })
    }
}

/// The number of bytes in the blocks that are equal, up to the first that is not.
fn common<'a>(old: impl Iterator<Item = &'a [u8]>, new: impl Iterator<Item = &'a [u8]>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(block, _)| block.len()).sum()
}

/// The numbers of bytes at the start and at the end that did not change.
fn unchanged_ends(old: &[u8], new: &[u8]) -> [usize; 2] {
    let mut front = common(old.chunks(1024), new.chunks(1024));
    front += common(old[front..].chunks(1), new[front..].chunks(1));
    let (old, new) = (&old[front..], &new[front..]);
    let back = common(old.rchunks(1024), new.rchunks(1024));
    [front, back + common(old[..old.len() - back].rchunks(1), new[..new.len() - back].rchunks(1))]
}

/// What [`lexer::lex`] would give for the new text, if the old file has most of it.
pub(super) fn resume<'t>(source: &Source<'t, '_>) -> Option<(Tokens<'t>, Outline<'t>, bool)> {
    let (text, pins, old) = (source.text, source.pins, source.earlier?);
    let lexed: &Lexed = old.memo.downcast_ref()?;

    // 1. Find the arrow and the end of the line on which the change starts.
    let [front, back] = unchanged_ends(old.text.as_bytes(), text.as_bytes());
    let before = &lexed.kinds[..old.tokens.partition_point(|token| token.span().end < front)];
    let line_start = before.iter().rposition(|&kind| kind == Kind::Newline).map_or(0, |at| at + 1);
    let arrow = line_start + before[line_start..].iter().position(|&kind| kind == Kind::Arrow)?;
    let after = arrow + lexed.kinds[arrow..].iter().take_while(|&&kind| kind != Kind::Newline).count();

    // 2. Check that the change lies within that body, and cannot reach further.
    let (from, old_end) = (old.tokens[arrow].span().end, old.tokens[after - 1].span().end);
    if old.text.len() - back > old_end {
        return None;
    }
    let shifted = |offset: usize| if offset >= old_end { offset + text.len() - old.text.len() } else { offset };
    let is_plain = |body: &str| body.starts_with(' ') && !body.contains(FAR_REACHING);
    let is_rule = lexed.kinds[line_start..arrow].iter().filter(|&&kind| kind != Kind::Space).eq([&Kind::Head]);
    let is_own_line = || text::line_start(text, from) <= old.tokens[line_start].span().start.max(text::top(text));
    if !(is_rule && is_plain(&old.text[from..old_end]) && is_plain(text.get(from..shifted(old_end))?) && is_own_line())
    {
        return None;
    }
    if lexed.habits != Habits::of(text) || labels::inner_start(text, old.tokens[arrow].span()).is_some() {
        return None;
    }

    // 3. Cut the new body, between the old tokens before it and after it.
    let moved =
        |span: Span| if span.start >= old_end { Span::new(shifted(span.start), shifted(span.end)) } else { span };
    let mut outline =
        Outline::of_heads(text, lexed.heads.iter().copied().map(moved).collect(), &text[moved(lexed.arrow)]);
    (outline.rules, outline.letter_heads, outline.habits) = (lexed.rules, lexed.letter_heads, lexed.habits);
    let kept = |(token, &kind): (&Token, &Kind)| {
        let span = moved(token.span());
        Token::new(kind, span.start, span.end)
    };
    let mut tokens = Tokens::new(text);
    tokens.extend(old.tokens[..=arrow].iter().zip(&lexed.kinds).map(kept));
    let mut tokens = lexer::lex_body(tokens, shifted(old_end), &outline, pins, lexed.escapes);
    if tokens.offset() != shifted(old_end) {
        return None;
    }
    tokens.extend(old.tokens[after..].iter().zip(&lexed.kinds[after..]).map(kept));
    (!sets::are_used(&tokens, &outline)).then_some((tokens, outline, lexed.escapes))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::syntax::{Reading, read, reread};

    fn resumes(old: &str, new: &str) -> bool {
        let Reading::Grammar(file) = read(old, None) else { panic!("not a grammar") };
        resume(&Source { text: new, pins: &Default::default(), is_never_settings: false, earlier: file.as_earlier() })
            .is_some()
    }

    #[test]
    fn only_a_plain_edit_in_a_body_keeps_the_other_tokens() {
        let old = "S -> A 'b'\nA -> 'a' S\nB -> 'c'\n";
        for (typed, is_kept) in [(" 'x", true), (" | Næw", true), (" /*", false), ("\n", false), (" [0.5]", false)] {
            assert_eq!(resumes(old, &old.replace("'a' S", &format!("'a' S{typed}"))), is_kept, "{typed}");
        }
        assert!(!resumes(old, &old.replace("A ->", "AB ->")));
    }

    const PIECE: &str = r#" | | [SAE]| [ab]| 'a'| "b c"| \||[SAa1é'"<>#()\[\]{}+?/:=\-|]| (eps|ε|\$|->|<E>|E'|0|//|--|\[1\]|#eps|\? a b \?|\\to|\\mid|A")|[*;,.%@\\]"#;

    proptest! {
        #![proptest_config(Config { cases: Config::default().cases.max(3000), rng_seed: RngSeed::Fixed(1977), failure_persistence: None, ..Config::default() })]

        #[test]
        fn reading_again_gives_what_reading_afresh_does(
            lines in proptest::collection::vec((r"(S|A|E'|<E>|item|a b|1|V|G1|start) (->|->|->|::=|:|=|>) |R = \{|  \||/\* |\*/|# |%start |", proptest::collection::vec(PIECE, 0..5)), 1..5),
            line_end in "\n|\r\n",
            (place, deleted, typed) in (any::<prop::sample::Index>(), 0..3usize, PIECE),
        ) {
            let old = lines.iter().map(|(opening, body)| format!("{opening}{}", body.concat())).collect::<Vec<_>>().join(&line_end);
            let mut characters: Vec<char> = old.chars().collect();
            let at = place.index(characters.len() + 1);
            characters.splice(at..characters.len().min(at + deleted), typed.chars());
            let new = String::from_iter(characters);
            for (old, new) in [(&old, &new), (&new, &old)] {
                prop_assert_eq!(format!("{:?}", reread(&read(old, None), new, None)), format!("{:?}", read(new, None)));
            }
        }
    }
}
