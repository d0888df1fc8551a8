# @package _global_
# ICBHI 2017. `source` is a local folder or zip; with null, `files` are downloaded into data/downloads.
defaults:
  - /external: none

dataset:
  _target_: lungpress.datasets.icbhi.Icbhi
  source: null
  files:
    - name: ICBHI_Challenge_diagnosis.txt
      size_bytes: 1368
      sha256: b3948b8d43eb81331fcd954e78c8545d4bc9a04b48762591377cd94f47697e20
      urls:
        - https://bhichallenge.med.auth.gr/sites/default/files/ICBHI_final_database/ICBHI_Challenge_diagnosis.txt
        - https://raw.githubusercontent.com/davidesalvi/ICBHI_2017/fad16dac93d9338df8465ac14209bc871040ce97/data/ICBHI_Challenge_diagnosis.txt
    - name: ICBHI_challenge_train_test.txt
      size_bytes: 27219
      sha256: 5afa11096c3988d8aaefa5164c053c873f718e730fbb286d482f516b01f05c52
      urls:
        - https://bhichallenge.med.auth.gr/sites/default/files/ICBHI_final_database/ICBHI_challenge_train_test.txt
        - https://raw.githubusercontent.com/davidesalvi/ICBHI_2017/fad16dac93d9338df8465ac14209bc871040ce97/data/ICBHI_challenge_train_test.txt
    - name: ICBHI_Challenge_demographic_information.txt
      size_bytes: 2586
      sha256: 7be825ef14639a2dc9f033139158ddd2d7368c26fb6c871fa7ebf4f21cfc63bc
      urls:
        - https://bhichallenge.med.auth.gr/sites/default/files/ICBHI_final_database/ICBHI_Challenge_demographic_information.txt
        - https://raw.githubusercontent.com/davidesalvi/ICBHI_2017/fad16dac93d9338df8465ac14209bc871040ce97/data/ICBHI_Challenge_demographic_information.txt
    - name: ICBHI_final_database.zip
      size_bytes: 1978998275
      sha256: e34e9913c43ee9da62af4faa7335d8eda7ce9883c315b69b07cfcbde28650e4c
      urls:
        - https://bhichallenge.med.auth.gr/sites/default/files/ICBHI_final_database/ICBHI_final_database.zip
        - https://dataverse.harvard.edu/api/access/datafile/7127117

tasks:
  two_class: [COPD, Healthy]
  three_class: [COPD, Healthy, Pneumonia]
