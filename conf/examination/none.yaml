# @package _global_
others: {}
examination: {} # so that dvc.yaml has none of its stages
