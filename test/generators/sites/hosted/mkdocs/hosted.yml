INHERIT: mkdocs.yml
site_url: !ENV SITE_URL
extra:
  alternate:
    - { name: English, lang: en, link: !ENV SITE_BASE }
    - { name: Français, lang: fr, link: !ENV FRENCH_BASE }
