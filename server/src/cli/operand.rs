//! What a command takes as FILE: a file, standard input, or a `/regular expression/`.

use std::path::{Path, PathBuf};

use sentential_engine::automaton::Automaton;
use sentential_engine::language::Language;
use sentential_engine::syntax::{self, ProblemKind, Reading};
use sentential_engine::{Refusal, Regex, Transformation};
use sentential_ide::{Host, expression_in};

use super::arguments::ReadAs;
use super::source::{Source, check_start};
use super::{Failure, Terminal};

pub enum Operand {
    File(Source),
    Expression { name: String, regex: Regex },
}

/// An operand of a command that asks only about its words.
pub enum LanguageOperand {
    File(Source),
    Expression { name: String, automaton: Box<Automaton> },
}

fn no_automaton(refusal: Refusal) -> Failure {
    Failure::refused("cannot make an automaton of the expression", &refusal)
}

impl Operand {
    /// The only operand of a command.
    pub fn load(operand: &Path, read_as: &ReadAs) -> Result<Self, Failure> {
        let operand = Self::load_one(operand, read_as)?;
        check_start(read_as, operand.source())?;
        Ok(operand)
    }

    fn source(&self) -> Option<&Source> {
        if let Self::File(source) = self { Some(source) } else { None }
    }

    /// An expression may also be all that a file or the input holds.
    fn load_one(operand: &Path, read_as: &ReadAs) -> Result<Self, Failure> {
        if let Some(name) = operand.to_str()
            && let Some(expression) = expression_in(name)
        {
            return Self::of_expression(name, expression);
        }
        let source = Source::load_file(operand, read_as)?;
        let text = source.text.trim();
        if matches!(source.document.reading(), Reading::Nothing(_))
            && !text.contains('\n')
            && !text.starts_with("/*")
            && !text.starts_with("//")
            && let Some(expression) = expression_in(text)
        {
            return Self::of_expression(source.name(), expression);
        }
        Ok(Self::File(source))
    }

    fn of_expression(name: &str, expression: &str) -> Result<Self, Failure> {
        let regex = syntax::read_regex(expression).map_err(|problem| {
            let column = expression[..problem.span.start].chars().count() + 1;
            let message = format!("at character {column} of the expression: {}", problem.message);
            if problem.kind == ProblemKind::TooLarge {
                Failure::over_limit(message)
            } else {
                Failure::bad_input(message)
            }
        })?;
        Ok(Self::Expression { name: name.into(), regex })
    }

    /// For a command that speaks of states. An expression stands for the file that `transform to-automaton` prints.
    pub fn into_source(self, host: &Terminal) -> Result<Source, Failure> {
        match self {
            Self::File(source) => Ok(source),
            Self::Expression { name, regex } => {
                let text = syntax::convert(Language::Regex(&regex), Transformation::ToAutomaton, &host.budget());
                Ok(Source::of_automaton(&name, text.map_err(no_automaton)?))
            }
        }
    }
}

impl LanguageOperand {
    pub fn of(operand: Operand, host: &Terminal) -> Result<Self, Failure> {
        match operand {
            Operand::File(source) => Ok(Self::File(source)),
            Operand::Expression { name, regex } => {
                let automaton = Language::Regex(&regex).to_automaton(&host.budget()).map_err(no_automaton)?;
                Ok(Self::Expression { name, automaton: Box::new(automaton) })
            }
        }
    }

    pub fn load_all<'a>(
        operands: impl IntoIterator<Item = &'a PathBuf>,
        read_as: &ReadAs,
        host: &Terminal,
    ) -> Result<Vec<Self>, Failure> {
        let operands: Vec<&PathBuf> = operands.into_iter().collect();
        if operands.iter().filter(|operand| operand.as_os_str() == "-").count() > 1 {
            return Err(Failure::bad_input("standard input can be only one of the operands"));
        }
        let operands =
            operands.into_iter().map(|operand| Operand::load_one(operand, read_as)).collect::<Result<Vec<_>, _>>()?;
        check_start(read_as, operands.iter().filter_map(Operand::source))?;
        operands.into_iter().map(|operand| Self::of(operand, host)).collect()
    }

    pub fn name(&self) -> &str {
        match self {
            Self::File(source) => source.name(),
            Self::Expression { name, .. } => name,
        }
    }

    pub fn reading(&self) -> Option<&Reading> {
        if let Self::File(source) = self { Some(source.document.reading()) } else { None }
    }

    pub fn require_language(&self) -> Result<Language<'_>, Failure> {
        match self {
            Self::File(source) => source.require_language(),
            Self::Expression { automaton, .. } => Ok(Language::Automaton(automaton)),
        }
    }
}
