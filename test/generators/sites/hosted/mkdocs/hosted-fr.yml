INHERIT: hosted.yml
site_name: Archives du port
site_url: !ENV FRENCH_URL
docs_dir: docs-fr
theme:
  language: fr
