//! A rule type as it is written in another, with each of its names looked up there.

use derivant_automata_core::parser::RuleTypeId;
use syn::Path;
use syn::ext::IdentExt;

use crate::grammar::rule_type::RuleType;
use crate::grammar::shape::{self, Wrapper};
use crate::{Diagnostic, Place};

pub struct Term {
    /// Outermost first.
    pub wrappers: Vec<Wrapper>,
    pub head: Head,
    pub place: Place,
}

pub enum Head {
    /// Of the type that it is written in, by its index.
    Parameter(usize),
    /// A declared type, by its index, with an argument for each of its parameters.
    Declared(usize, Vec<Term>),
}

/// The declared type `user`, in which paths are written.
pub struct Site<'a> {
    pub declared: &'a [RuleType],
    pub user: usize,
    pub resolve: &'a dyn Fn(RuleTypeId, &Path) -> RuleTypeId,
}

impl Site<'_> {
    pub fn term(&self, path: &Path) -> Result<Term, Diagnostic> {
        Ok(Term { wrappers: Vec::new(), head: self.head(path)?, place: Place::of(path) })
    }

    fn head(&self, path: &Path) -> Result<Head, Diagnostic> {
        let user = &self.declared[self.user];
        if let Some(index) = user.parameter(path) {
            return Ok(Head::Parameter(index));
        }
        if path.is_ident("Self") {
            let place = Place::of(path);
            let own = |index| Term { wrappers: Vec::new(), head: Head::Parameter(index), place };
            return Ok(Head::Declared(self.user, (0..user.parameters.len()).map(own).collect()));
        }
        let declaration = if user.is_itself(path) {
            self.user
        } else {
            (self.resolve)(RuleTypeId::new(self.user), &shape::bare_path(path)).index()
        };
        let mut arguments = Vec::new();
        for ty in shape::type_arguments(path) {
            let inner = shape::rule_type(ty).expect("arguments are checked when a type is read");
            arguments.push(Term { wrappers: shape::unwrap(ty).0, ..self.term(inner)? });
        }
        if arguments.len() != self.declared[declaration].parameters.len() {
            return Err(miscount(&self.declared[declaration], path, arguments.len()));
        }
        Ok(Head::Declared(declaration, arguments))
    }
}

fn miscount(rule_type: &RuleType, path: &Path, given: usize) -> Diagnostic {
    let (name, wanted) = (rule_type.name.unraw(), rule_type.parameters.len());
    let takes = match wanted {
        0 => "no type arguments".to_owned(),
        1 => "1 type argument".to_owned(),
        _ => format!("{wanted} type arguments"),
    };
    let error =
        Diagnostic::new(Place::of(path), format!("`{name}` takes {takes}, and has {given}"));
    if given > wanted {
        return error;
    }
    let parameters: Vec<_> = rule_type.parameters.iter().map(ToString::to_string).collect();
    error.help(format!(
        "name a rule type for each parameter of `{name}<{}>`, even for one that has a default",
        parameters.join(", ")
    ))
}
