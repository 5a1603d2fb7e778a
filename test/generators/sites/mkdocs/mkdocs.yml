site_name: Harbour Archive
site_url: https://archive.example/
copyright: Copyright © Harbour Archive
repo_url: https://code.example/archive
edit_uri: edit/
theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.top]
markdown_extensions:
  - admonition
  - footnotes
  - meta
  - toc: { permalink: true }
  - pymdownx.arithmatex: { generic: true }
  - pymdownx.details
  - pymdownx.highlight: { pygments_lang_class: true }
  - pymdownx.tabbed: { alternate_style: true }
  - pymdownx.superfences:
      custom_fences:
        - { name: mermaid, class: mermaid, format: !!python/name:pymdownx.superfences.fence_div_format '' }
