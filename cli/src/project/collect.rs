//! Walks a crate's modules and function bodies, and notes what each scope defines and imports.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use derivant_frontend::Place;
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, DeriveInput, Ident, Item, UseTree};

use super::cargo::Package;
use super::cfg::Config;
use super::scope::{Binding, Import, Meaning, Scope, ScopeId, TypeId, Visibility};
use super::{DerivedType, Project};
use crate::finding::Finding;
use crate::input::{name_of, unreadable};
use crate::{Failure, Outcome};

struct Collector<'a> {
    project: &'a mut Project,
    config: &'a Config,
    scope: ScopeId,
    /// The files that are being read, outermost first.
    reading: Vec<OpenFile>,
    folders: Folders,
    failure: Option<Failure>,
}

struct OpenFile {
    /// As it was reached, which is what `include!` is relative to.
    path: PathBuf,
    canonical: PathBuf,
}

#[derive(Clone, Default)]
struct Folders {
    /// Where `mod name;` looks.
    modules: PathBuf,
    /// What `#[path]` is relative to.
    paths: PathBuf,
}

impl Project {
    pub(super) fn add_crate(
        &mut self,
        root: &Path,
        package: Option<Rc<Package>>,
        config: &Config,
    ) -> Outcome<ScopeId> {
        let real = canonical(root)?;
        if let Some(&known) = self.crates.get(&real) {
            return Ok(known);
        }
        let is_generic =
            |name: &&std::ffi::OsStr| ["lib", "main", "mod", "src"].iter().any(|it| name == it);
        let name = real.ancestors().filter_map(Path::file_stem).find(|name| !is_generic(name));
        let name = name.unwrap_or_default().to_string_lossy().replace('-', "_");
        let scope = self.add_scope(Scope::new(Some(name), None, real.clone(), package));
        self.crates.insert(real, scope);
        let mut collector = Collector {
            project: self,
            config,
            scope,
            reading: Vec::new(),
            folders: Folders::default(),
            failure: None,
        };
        collector.module_file(root, parent(root))?;
        collector.failure.map_or(Ok(scope), Err)
    }

    fn add_scope(&mut self, scope: Scope) -> ScopeId {
        self.scopes.push(scope);
        ScopeId(self.scopes.len() - 1)
    }
}

pub fn canonical(path: &Path) -> Outcome<PathBuf> {
    path.canonicalize().map_err(|error| unreadable(&name_of(path), error))
}

fn parent(file: &Path) -> PathBuf {
    file.parent().unwrap_or(file).to_owned()
}

fn name(ident: &Ident) -> String {
    ident.unraw().to_string()
}

impl Collector<'_> {
    fn scope(&mut self) -> &mut Scope {
        &mut self.project.scopes[self.scope.0]
    }

    fn define(&mut self, ident: &Ident, written: &syn::Visibility, meaning: Meaning) {
        let visibility = self.visibility(written);
        self.scope().defined.insert(name(ident), Binding { meaning, visibility });
    }

    fn visibility(&self, written: &syn::Visibility) -> Visibility {
        let project = &*self.project;
        let mut module = project.module_of(self.scope);
        let restricted = match written {
            syn::Visibility::Public(_) => return Visibility::Public,
            syn::Visibility::Restricted(restricted) => restricted,
            _ => return Visibility::Within(module),
        };
        // The path can only name a module that this scope is inside.
        for segment in &restricted.path.segments {
            let next = match name(&segment.ident).as_str() {
                "self" => Some(module),
                "crate" => Some(project.crate_of(module)),
                "super" => project.parent_module(module),
                _ => project
                    .outward(self.scope)
                    .find(|it| project.scopes[it.0].parent == Some(module)),
            };
            module = next.unwrap_or(module);
        }
        Visibility::Within(module)
    }

    fn inside<T>(&mut self, name: Option<String>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope;
        let folders = self.folders.clone();
        let inner =
            Scope::new(name, Some(outer), self.scope().file.clone(), self.scope().package.clone());
        self.scope = self.project.add_scope(inner);
        let result = work(self);
        self.scope = outer;
        self.folders = folders;
        result
    }

    fn module_file(&mut self, path: &Path, modules: PathBuf) -> Outcome<()> {
        self.scope().file = canonical(path)?;
        self.folders = Folders { modules, paths: parent(path) };
        self.file(path)
    }

    fn file(&mut self, path: &Path) -> Outcome<()> {
        let real = canonical(path)?;
        if self.reading.iter().any(|outer| outer.canonical == real) {
            return Err(unreadable(&name_of(path), "it is a module of itself"));
        }
        let file = self.project.sources.parse(path)?;
        self.reading.push(OpenFile { path: path.to_owned(), canonical: real });
        if self.config.attributes(&file.attrs).is_some() {
            self.items(&file.items);
        }
        self.reading.pop();
        Ok(())
    }

    /// Imports come first, as they may rename a derive.
    fn items(&mut self, items: &[Item]) {
        let (imports, others): (Vec<_>, Vec<_>) =
            items.iter().partition(|it| matches!(it, Item::Use(_)));
        for item in imports.into_iter().chain(others) {
            self.visit_item(item);
        }
    }

    fn module(&mut self, module: &syn::ItemMod, attributes: &[Attribute]) -> Outcome<()> {
        let given = path_attribute(attributes).map(|path| self.folders.paths.join(path));
        let folder = self.folders.modules.join(name(&module.ident));
        let usual = [folder.with_extension("rs"), folder.join("mod.rs")];
        let inner = self.inside(Some(name(&module.ident)), |this| {
            match (&module.content, given, usual.iter().find(|file| file.is_file())) {
                (Some((_, items)), given, _) => {
                    let folder = given.unwrap_or(folder);
                    this.folders = Folders { modules: folder.clone(), paths: folder };
                    this.items(items);
                }
                (None, Some(file), _) => this.module_file(&file, parent(&file))?,
                (None, None, Some(file)) => this.module_file(file, folder)?,
                (None, None, None) => {
                    let site = this.project.sources.site(module.ident.span());
                    let error =
                        Finding::error(site, format!("no file for module `{}`", module.ident));
                    let [first, second] = usual.each_ref().map(|file| name_of(file));
                    return Err(error.note(format!("neither {first} nor {second} exists")).into());
                }
            }
            Outcome::Ok(this.scope)
        })?;
        self.define(&module.ident, &module.vis, Meaning::Module(inner));
        Ok(())
    }

    fn use_item(&mut self, item: &syn::ItemUse) {
        let path = if item.leading_colon.is_some() { vec![String::new()] } else { Vec::new() };
        self.import(path, &item.tree, self.visibility(&item.vis));
    }

    fn import(&mut self, mut path: Vec<String>, tree: &UseTree, visibility: Visibility) {
        let (original, alias) = match tree {
            UseTree::Path(step) => {
                path.push(name(&step.ident));
                self.import(path, &step.tree, visibility);
                return;
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.import(path.clone(), tree, visibility);
                }
                return;
            }
            UseTree::Glob(_) => {
                self.scope().imports.push(Import { name: None, path, visibility });
                return;
            }
            UseTree::Name(it) => (name(&it.ident), None),
            UseTree::Rename(it) => (name(&it.ident), Some(name(&it.rename))),
        };
        if original != "self" || path.is_empty() {
            path.push(original);
        }
        let name = alias.or_else(|| path.last().cloned());
        self.scope().imports.push(Import { name, path, visibility });
    }

    fn extern_crate(&mut self, item: &syn::ItemExternCrate) {
        let path = if item.ident == "self" {
            vec!["crate".to_owned()]
        } else {
            vec![String::new(), name(&item.ident)]
        };
        let alias = item.rename.as_ref().map_or(&item.ident, |(_, alias)| alias);
        let import =
            Import { name: Some(name(alias)), path, visibility: self.visibility(&item.vis) };
        self.scope().imports.push(import);
        self.scope().crate_aliases.insert(name(alias), name(&item.ident));
    }

    fn data_type(&mut self, input: DeriveInput) {
        let Some(input) = self.config.configure(input) else { return };
        let derives = self.derives(&input.attrs);
        let [is_lexer, is_rule] =
            ["Lexer", "Grammar"].map(|it| derives.iter().any(|name| name == it));
        if is_lexer || is_rule {
            self.define(
                &input.ident,
                &input.vis,
                Meaning::Derived(TypeId(self.project.types.len())),
            );
            let current = self.reading.last().expect("a type stands in a file");
            let (scope, file) = (self.scope, current.canonical.clone());
            self.project.types.push(DerivedType { input, is_lexer, is_rule, scope, file });
        } else {
            self.define(&input.ident, &input.vis, Meaning::OtherType);
        }
    }

    /// The names of the derived traits, as they were before any `use .. as ..`.
    fn derives(&self, attributes: &[Attribute]) -> Vec<String> {
        let (project, module) = (&*self.project, self.project.module_of(self.scope));
        let blocks = project.outward(self.scope).take_while(|&scope| scope != module);
        let imports: Vec<_> =
            blocks.chain([module]).flat_map(|scope| &project.scopes[scope.0].imports).collect();
        let original = |path: syn::Path| {
            let written = name(&path.segments.last()?.ident);
            let import =
                imports.iter().find(|it| it.name.as_ref().is_some_and(|it| path.is_ident(it)));
            Some(import.and_then(|it| it.path.last().cloned()).unwrap_or(written))
        };
        let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
        let paths = Punctuated::<syn::Path, syn::Token![,]>::parse_terminated;
        lists.flat_map(|list| list.parse_args_with(paths)).flatten().filter_map(original).collect()
    }

    fn item_macro(&mut self, call: &syn::Macro) -> Outcome<()> {
        if call.path.is_ident("include")
            && let (Ok(path), Some(current)) =
                (call.parse_body::<syn::LitStr>(), self.reading.last())
        {
            return self.file(&parent(&current.path).join(path.value()));
        }
        self.visit_macro(call);
        Ok(())
    }
}

impl<'ast> Visit<'ast> for Collector<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        let Some(attributes) = self.config.attributes(attributes_of(item)) else { return };
        let mut outcome = Ok(());
        match item {
            Item::Mod(module) => outcome = self.module(module, &attributes),
            Item::Macro(item) => outcome = self.item_macro(&item.mac),
            Item::Use(item) => self.use_item(item),
            Item::ExternCrate(item) => self.extern_crate(item),
            Item::Enum(item) => self.data_type(item.clone().into()),
            Item::Struct(item) => self.data_type(item.clone().into()),
            Item::Union(item) => self.data_type(item.clone().into()),
            Item::Type(item) => self.define(&item.ident, &item.vis, Meaning::OtherType),
            _ => visit::visit_item(self, item),
        }
        if self.failure.is_none() {
            self.failure = outcome.err();
        }
    }

    fn visit_impl_item_fn(&mut self, function: &'ast syn::ImplItemFn) {
        if self.config.attributes(&function.attrs).is_some() {
            self.visit_block(&function.block);
        }
    }

    fn visit_expr_block(&mut self, block: &'ast syn::ExprBlock) {
        if self.config.attributes(&block.attrs).is_some() {
            self.visit_block(&block.block);
        }
    }

    fn visit_block(&mut self, block: &'ast syn::Block) {
        if block.stmts.iter().any(|statement| matches!(statement, syn::Stmt::Item(_))) {
            self.inside(None, |this| visit::visit_block(this, block));
        } else {
            visit::visit_block(self, block);
        }
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        if has_derive(call.tokens.clone()) {
            let site = self.project.sources.site(Place::of(&call.path));
            let warning = Finding::warning(site, "the types that this macro makes are not checked");
            let note = "macros are expanded only by compiling; `cargo check` does check them";
            self.project.unseen.push(warning.note(note));
        }
    }
}

fn attributes_of(item: &Item) -> &[Attribute] {
    match item {
        Item::Const(syn::ItemConst { attrs, .. })
        | Item::ExternCrate(syn::ItemExternCrate { attrs, .. })
        | Item::Fn(syn::ItemFn { attrs, .. })
        | Item::Impl(syn::ItemImpl { attrs, .. })
        | Item::Macro(syn::ItemMacro { attrs, .. })
        | Item::Mod(syn::ItemMod { attrs, .. })
        | Item::Static(syn::ItemStatic { attrs, .. })
        | Item::Trait(syn::ItemTrait { attrs, .. })
        | Item::Type(syn::ItemType { attrs, .. })
        | Item::Use(syn::ItemUse { attrs, .. }) => attrs,
        _ => &[],
    }
}

fn path_attribute(attributes: &[Attribute]) -> Option<String> {
    let attribute = attributes.iter().find(|attribute| attribute.path().is_ident("path"))?;
    let value = &attribute.meta.require_name_value().ok()?.value;
    syn::parse2::<syn::LitStr>(quote::ToTokens::to_token_stream(value)).ok().map(|it| it.value())
}

/// Whether `derive(..)` stands somewhere in `tokens` with one of ours in it.
fn has_derive(tokens: TokenStream) -> bool {
    let is_ours =
        |tree| matches!(tree, TokenTree::Ident(name) if name == "Lexer" || name == "Grammar");
    let mut follows_derive = false;
    for tree in tokens {
        if let TokenTree::Group(group) = &tree {
            let is_found = if follows_derive {
                group.stream().into_iter().any(is_ours)
            } else {
                has_derive(group.stream())
            };
            if is_found {
                return true;
            }
        }
        follows_derive = matches!(&tree, TokenTree::Ident(name) if name == "derive");
    }
    false
}
