//! A file as the commands see it: loaded, decoded and read; and replaced in one step.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sentential_engine::language::Language;
use sentential_engine::syntax::{self, FileKind, GrammarFile, MAX_TEXT_LENGTH, Problem, ProblemKind, Reading, Span};
use sentential_engine::{Regex, Transformation};

use super::{Failure, colour, excerpts, warn};
use crate::files::{
    self,
    encoding::{self, Encoding},
    referenced,
};
use sentential_ide::{self as features, Settings, comparison, diagnostics};

pub struct Source {
    /// Nothing for standard input.
    path: Option<PathBuf>,
    pub name: String,
    pub text: String,
    pub reading: Reading,
    /// If the operand is an expression, the text and the reading are those of its automaton.
    pub regex: Option<Regex>,
    encoding: Encoding,
}

/// Each file that is named, and each of ours in the folders that are.
pub fn load_all(paths: &[PathBuf]) -> impl Iterator<Item = Result<Source, Failure>> {
    paths.iter().flat_map(|path| {
        let found = path.is_dir().then(|| files::below(path)).into_iter().flatten();
        let found =
            found.map(|entry| Source::load_file(&entry.map_err(|error| Failure::bad_input(error.to_string()))?));
        (!path.is_dir())
            .then(|| Source::load_file(path))
            .into_iter()
            .chain(found.filter(|source| source.as_ref().map_or(true, Source::is_ours)))
    })
}

impl Source {
    /// A file that is found in a folder may be another program's, and so may one that holds nothing but comments.
    fn is_ours(&self) -> bool {
        let is_foreign = |problem: &Problem| {
            problem.kind == ProblemKind::Unsupported
                || problem.kind == ProblemKind::Syntax && problem.span == Span::default()
        };
        !matches!(&self.reading, Reading::Nothing(problems) if problems.iter().all(is_foreign))
    }

    /// A file, standard input, or an expression; which may also be all that a file or the input holds.
    pub fn load(operand: &Path) -> Result<Self, Failure> {
        if let Some(name) = operand.to_str().filter(|name| comparison::expression_in(name).is_some()) {
            return Self::of_expression(name, name);
        }
        let source = Self::load_file(operand)?;
        let line = Some(source.text.trim())
            .filter(|text| matches!(source.reading, Reading::Nothing(_)) && !text.contains('\n'));
        match line.filter(|line| {
            comparison::expression_in(line).is_some() && !line.starts_with("/*") && !line.starts_with("//")
        }) {
            Some(line) => Self::of_expression(&source.name, line),
            None => Ok(source),
        }
    }

    pub fn load_operands<'a>(operands: impl IntoIterator<Item = &'a PathBuf>) -> Result<Vec<Self>, Failure> {
        let operands: Vec<&PathBuf> = operands.into_iter().collect();
        if operands.iter().filter(|operand| operand.as_os_str() == "-").count() > 1 {
            return Err(Failure::bad_input("standard input can be only one of the operands"));
        }
        operands.into_iter().map(|operand| Self::load(operand)).collect()
    }

    fn of_expression(name: &str, slashed: &str) -> Result<Self, Failure> {
        let inner = comparison::expression_in(slashed).unwrap_or(slashed);
        let regex = syntax::read_regex(inner).map_err(|problem| {
            let message = format!(
                "at character {} of the expression: {}",
                inner[..problem.span.start].chars().count() + 1,
                problem.message
            );
            if problem.kind == ProblemKind::TooLarge {
                Failure::over_limit(message)
            } else {
                Failure::bad_input(message)
            }
        })?;
        let text = syntax::convert(Language::Regex(&regex), Transformation::ToAutomaton, &Settings::default().budget())
            .map_err(|refusal| Failure::refused("cannot make an automaton of the expression", &refusal))?;
        let (reading, encoding) = (syntax::read(&text, Some(FileKind::Automaton)), encoding::decode(&[]).1);
        Ok(Self { path: None, name: name.into(), text, reading, regex: Some(regex), encoding })
    }

    pub fn load_file(path: &Path) -> Result<Self, Failure> {
        let path = Some(path).filter(|path| path.as_os_str() != "-");
        let name = path.map_or("-".into(), |path| path.display().to_string());
        let mut bytes = Vec::new();
        let limit = MAX_TEXT_LENGTH as u64 + 1;
        let loaded = match path {
            Some(path) => File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
            None => io::stdin().take(limit).read_to_end(&mut bytes),
        };
        loaded.map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
        let too_large = bytes.len() > MAX_TEXT_LENGTH;
        let (text, encoding) = encoding::decode(if too_large { &[] } else { &bytes });
        drop(bytes);
        let reading = if too_large {
            Reading::Nothing(vec![Problem::too_large()])
        } else {
            syntax::read(&text, features::kind_of_name(&name))
        };
        if let Some(doubt) = encoding.doubt().filter(|_| !matches!(reading, Reading::Nothing(_))) {
            warn(&format!("note: {name} {doubt}\n"));
        }
        Ok(Self { path: path.map(Into::into), name, text, reading, regex: None, encoding })
    }

    /// Shows the reader's errors on standard error, and returns how many there are.
    pub fn report_errors(&self) -> usize {
        warn(&excerpts::render(self, &diagnostics::reading_errors(&self.reading), colour::is_wanted(&io::stderr())));
        self.reading.problems().iter().filter(|problem| problem.is_error()).count()
    }

    /// Fails unless the whole file was understood.
    pub fn require_sound(&self) -> Result<(), Failure> {
        if self.report_errors() == 0 { Ok(()) } else { Err(self.unreadable()) }
    }

    pub fn unreadable(&self) -> Failure {
        match self.reading.problems().iter().any(|problem| problem.kind == ProblemKind::TooLarge) {
            true => Failure::over_limit(format!("{} is over a limit", self.name)),
            false => Failure::bad_input(format!("{} has errors", self.name)),
        }
    }

    pub fn require_language(&self) -> Result<Language<'_>, Failure> {
        self.require_sound()?;
        self.reading.language().ok_or_else(|| self.unreadable())
    }

    pub fn is_file(&self) -> bool {
        self.path.is_some()
    }

    /// The file that one of its directives names. For standard input, paths start from the current folder.
    pub fn look_up(&self, written: &str) -> Result<Arc<Reading>, String> {
        let folder = self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        referenced::load(&referenced::locate(Some(folder), written)?, written).map(Arc::new)
    }

    /// Writes a new file beside this one, under a name that is free.
    pub fn create_sibling(&self, extension: &str, text: &str) -> Result<PathBuf, Failure> {
        let path = self.path.as_ref().ok_or_else(|| Failure::bad_input("--write needs a file, not standard input"))?;
        for sibling in files::siblings(path, extension) {
            match File::create_new(&sibling).and_then(|mut file| file.write_all(text.as_bytes())) {
                Ok(()) => return Ok(sibling),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(Failure::bad_input(format!("cannot write {}: {error}", sibling.display()))),
            }
        }
        Err(Failure::bad_input(format!("every name beside {} is taken", self.name)))
    }

    pub fn require_grammar(&self, purpose: &str) -> Result<&GrammarFile, Failure> {
        match &self.reading {
            Reading::Grammar(file) => Ok(file),
            Reading::Nothing(_) => Err(self.unreadable()),
            _ => Err(Failure::bad_input(format!("{purpose} needs a context-free grammar, and {} is none", self.name))),
        }
    }

    /// Writes a sibling and renames it over the file, so that a failure leaves the old one whole.
    pub fn replace(&self, text: &str) -> Result<(), Failure> {
        let failure = |reason: String| Failure::bad_input(format!("cannot write {}: {reason}", self.name));
        let path = self.path.as_ref().ok_or_else(|| Failure::bad_input("--write needs a file, not standard input"))?;
        let bytes = self.encoding.encode(text).map_err(failure)?;
        let write = || -> io::Result<()> {
            // Through a symbolic link, the target is replaced and the link kept.
            let target = fs::canonicalize(path)?;
            let metadata = fs::metadata(&target)?;
            let folder = target
                .parent()
                .filter(|_| metadata.is_file())
                .ok_or_else(|| io::Error::other("it is no regular file"))?;
            let mut sibling = tempfile::NamedTempFile::new_in(folder)?;
            sibling.write_all(&bytes)?;
            sibling.as_file().set_permissions(metadata.permissions())?;
            sibling.as_file().sync_all()?;
            sibling.persist(&target)?;
            Ok(())
        };
        write().map_err(|error| failure(error.to_string()))
    }
}
