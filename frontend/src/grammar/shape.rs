//! The layers of a field's type, as far as its spelling shows them.

use syn::{GenericArgument, Lifetime, Path, PathArguments, Type};

const COLLECTIONS: &[&str] =
    &["Vec", "VecDeque", "LinkedList", "BTreeSet", "HashSet", "BinaryHeap"];
/// The other generic types of the standard library that a field is likely to have.
const CONTAINERS: &[&str] = &["Option", "Result", "Cow", "BTreeMap", "HashMap", "PhantomData"];
pub const NUMBERS: &[&str] = &[
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64",
];

/// A type that holds exactly one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrapper {
    Box,
    Rc,
    Arc,
    Spanned,
    /// `&T`, in an arena.
    Reference,
}

impl Wrapper {
    const NAMED: [Self; 4] = [Self::Box, Self::Rc, Self::Arc, Self::Spanned];

    pub fn name(self) -> &'static str {
        match self {
            Self::Box => "Box",
            Self::Rc => "Rc",
            Self::Arc => "Arc",
            Self::Spanned => "Spanned",
            Self::Reference => "&",
        }
    }

    /// The name of the type that it makes of `inner`.
    pub fn around(self, inner: &str) -> String {
        if self == Self::Reference {
            format!("&{inner}")
        } else {
            format!("{}<{inner}>", self.name())
        }
    }
}

/// Without parentheses, or the invisible groups of `macro_rules!`.
pub fn plain(mut ty: &Type) -> &Type {
    loop {
        match ty {
            Type::Group(group) => ty = &group.elem,
            Type::Paren(paren) => ty = &paren.elem,
            _ => return ty,
        }
    }
}

pub fn path(ty: &Type) -> Option<&Path> {
    match plain(ty) {
        Type::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}

/// The path without generic arguments, as a macro is called.
pub fn bare_path(path: &Path) -> Path {
    let mut path = path.clone();
    path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    path
}

/// What the last name of `path` has between `<` and `>`.
pub fn generic_arguments(path: &Path) -> impl Iterator<Item = &GenericArgument> {
    let arguments = path.segments.last().and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(arguments) => Some(&arguments.args),
        _ => None,
    });
    arguments.into_iter().flatten()
}

pub fn type_arguments(path: &Path) -> impl Iterator<Item = &Type> {
    generic_arguments(path).filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}

/// The last name of the type's path, and its type arguments.
fn split(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let path = path(ty)?;
    Some((path.segments.last()?.ident.to_string(), type_arguments(path).collect()))
}

/// The path inside the wrappers of `ty`, if it can be that of a rule type.
pub fn rule_type(ty: &Type) -> Option<&Path> {
    let leaf = unwrap(ty).1;
    let (name, arguments) = split(leaf)?;
    let is_standard = if arguments.is_empty() {
        is_basic(leaf)
    } else {
        CONTAINERS.contains(&name.as_str()) || standard_collection(leaf).is_some()
    };
    path(leaf).filter(|_| !is_standard)
}

/// Whether the last names of the two are the same.
pub fn ends_alike(a: &Path, b: &Path) -> bool {
    a.segments.last().map(|it| &it.ident) == b.segments.last().map(|it| &it.ident)
}

pub fn is_named(ty: &Type, name: &str) -> bool {
    split(ty).is_some_and(|(last, arguments)| last == name && arguments.is_empty())
}

/// Whether it is `&str` or `String`.
pub fn is_text(ty: &Type) -> bool {
    is_named(ty, "String") || reference(ty).is_some_and(|(_, it)| is_named(it, "str"))
}

/// Whether it is text, a number, or anything but a plain name: what a token is likely to fill.
pub fn is_basic(ty: &Type) -> bool {
    let Some((name, arguments)) = split(ty) else { return true };
    if !arguments.is_empty() {
        return true;
    }
    let is_bare = path(ty).is_some_and(|path| path.segments.len() == 1);
    let name = name.as_str();
    is_bare && (NUMBERS.contains(&name) || ["bool", "char", "str", "String"].contains(&name))
}

/// The lifetime and the target of a reference that could be into an arena.
pub fn reference(ty: &Type) -> Option<(&Lifetime, &Type)> {
    let Type::Reference(reference) = plain(ty) else { return None };
    let lifetime = reference.lifetime.as_ref().filter(|it| it.ident != "static")?;
    reference.mutability.is_none().then(|| (lifetime, plain(&reference.elem)))
}

/// The element of `&[T]`. Bytes are text, and no list.
pub fn slice(ty: &Type) -> Option<&Type> {
    match reference(ty)?.1 {
        Type::Slice(slice) if !is_named(&slice.elem, "u8") => Some(&slice.elem),
        _ => None,
    }
}

pub fn wrapper(ty: &Type) -> Option<(Wrapper, &Type)> {
    if let Some((_, inner)) = reference(ty) {
        return (path(inner).is_some() && !is_named(inner, "str"))
            .then_some((Wrapper::Reference, inner));
    }
    let (name, arguments) = split(ty)?;
    let wrapper = Wrapper::NAMED.into_iter().find(|wrapper| wrapper.name() == name)?;
    arguments
        .first()
        .filter(|inner| !matches!(plain(inner), Type::Slice(_)))
        .map(|inner| (wrapper, *inner))
}

/// The wrappers around a type, outermost first, and what is inside them.
pub fn unwrap(mut ty: &Type) -> (Vec<Wrapper>, &Type) {
    let mut wrappers = Vec::new();
    while let Some((found, inner)) = wrapper(ty) {
        wrappers.push(found);
        ty = inner;
    }
    (wrappers, ty)
}

/// Like [`unwrap`], but only as far as the last `Spanned`. `Into` can do the rest.
pub fn unwrap_spans(ty: &Type) -> (Vec<Wrapper>, &Type) {
    let mut wrappers = unwrap(ty).0;
    wrappers.truncate(
        wrappers
            .iter()
            .rposition(|&wrapper| wrapper == Wrapper::Spanned)
            .map_or(0, |last| last + 1),
    );
    let inner = wrappers.iter().fold(ty, |ty, _| wrapper(ty).map_or(ty, |(_, inner)| inner));
    (wrappers, inner)
}

pub fn option(ty: &Type) -> Option<&Type> {
    split(ty).filter(|(name, _)| name == "Option")?.1.first().copied()
}

/// The element of one of the standard library's collections, or of a slice in an arena.
pub fn standard_collection(ty: &Type) -> Option<Type> {
    if let Some(element) = slice(ty) {
        return Some(element.clone());
    }
    let (name, arguments) = split(ty)?;
    match (name.as_str(), plain(arguments.first()?)) {
        ("Box" | "Rc" | "Arc", Type::Slice(slice)) => Some((*slice.elem).clone()),
        (name, element) => COLLECTIONS.contains(&name).then(|| element.clone()),
    }
}

/// The element of anything spelled like a collection: `Set<T>`, `SmallVec<[T; 4]>`, `Map<K, V>`.
pub fn any_collection(ty: &Type) -> Option<Type> {
    standard_collection(ty).or_else(|| match split(ty)? {
        (name, _) if ["Option", "Cow", "Result"].contains(&name.as_str()) => None,
        (name, arguments) => match arguments[..] {
            [key, value, ..] if name.ends_with("Map") => Some(syn::parse_quote!((#key, #value))),
            [Type::Array(array), ..] => Some((*array.elem).clone()),
            _ => arguments.first().map(|&element| element.clone()),
        },
    })
}

/// As a person writes it, without spaces.
pub fn spelled(path: &syn::Path) -> String {
    quote::ToTokens::to_token_stream(path).to_string().replace(' ', "")
}
